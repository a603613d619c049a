namespace Promises.Combinators;

// InCompletionOrder, for promises with a value and without, as a list and as params.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/InCompletionOrder/*"/>
    public static IAsyncEnumerable<Settlement<T>> InCompletionOrder<T>(IEnumerable<IThenable<T>> promises) =>
        CompletionOrder<Settlement<T>>.Of<IThenable<T>, Promise<T>>(promises, Promise.Resolve, Settlements.Of<T>);

    /// <include file="../../Docs.xml" path="docs/InCompletionOrder/*"/>
    public static IAsyncEnumerable<Settlement<T>> InCompletionOrder<T>(params IThenable<T>[] promises) =>
        InCompletionOrder(promises.AsEnumerable());

    /// <include file="../../Docs.xml" path="docs/InCompletionOrder/*"/>
    public static IAsyncEnumerable<Settlement> InCompletionOrder(IEnumerable<IThenable> promises) =>
        CompletionOrder<Settlement>.Of<IThenable, Promise>(promises, Inputs.Follow, Settlements.Of);

    /// <include file="../../Docs.xml" path="docs/InCompletionOrder/*"/>
    public static IAsyncEnumerable<Settlement> InCompletionOrder(params IThenable[] promises) =>
        InCompletionOrder(promises.AsEnumerable());
}
