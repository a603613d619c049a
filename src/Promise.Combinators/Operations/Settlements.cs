namespace Promises.Combinators;

/// <summary>Reads the outcome of a promise that is settled.</summary>
internal static class Settlements
{
    public static Settlement Of(Promise settled) =>
        settled.State == PromiseState.Fulfilled ? Settlement.Fulfilled() : Settlement.Rejected(settled.Reason);

    /// <summary>Only a fulfilled promise need be of the type.</summary>
    public static Settlement<T> Of<T>(Promise settled) =>
        settled.State == PromiseState.Fulfilled ? Settlement.Fulfilled(((Promise<T>)settled).Value) : Settlement.Rejected<T>(settled.Reason);
}
