using GraphQL;
using GraphQL.Execution;

namespace Promises.Relay;

/// <summary>The errors that a client is shown. Clients match on the codes, so those never change.</summary>
internal static class ClientErrors
{
    private const string OutOfRangeCode = "ARGUMENT_OUT_OF_RANGE";
    private const string InternalCode = "INTERNAL_SERVER_ERROR";

    private static readonly Lock s_claiming = new();

    public static ExecutionError Negative(string argument) => OutOfRange($"Argument \"{argument}\" must be a non-negative integer");

    public static ExecutionError PageTooLarge(string argument, int size, int limit) =>
        OutOfRange($"Argument \"{argument}\" must be at most {limit}, but is {size}");

    public static ExecutionError PageSizeNeeded(int limit) =>
        OutOfRange($"A page holds at most {limit} edges, and this connection has more: give \"first\" or \"last\"");

    public static ExecutionError TooManyIds(string argument, int count, int limit) =>
        OutOfRange($"Argument \"{argument}\" must have at most {limit} items, but has {count}");

    /// <summary>The error to report at one field, which GraphQL.NET then stamps with that field's path.</summary>
    public static ExecutionError ForOneField(ExecutionError error)
    {
        if (error is UnhandledError)
        {
            // GraphQL.NET hides the message, but makes "code" and "codes" from the names of the exception types.
            error.Code = InternalCode;
            error.AddExtension("codes", new[] { InternalCode });
        }

        // A failed batch rejects many fields with one reason, which can hold only one path.
        return TryClaim(error) ? error : Copy(error);
    }

    // Requests that wait for one shared promise come here with its reason at the same moment.
    private static bool TryClaim(ExecutionError error)
    {
        lock (s_claiming)
        {
            var isFree = error.Path is null;
            error.Path ??= [];
            return isFree;
        }
    }

    private static ExecutionError Copy(ExecutionError error)
    {
        var copy = new ExecutionError(error.Message, error.InnerException)
        {
            Code = error.Code,
            Extensions = error.Extensions is null ? null : new(error.Extensions),
        };
        foreach (var key in error.Data.Keys)
        {
            copy.Data[key] = error.Data[key];
        }

        return copy;
    }

    private static ExecutionError OutOfRange(string message) => new(message) { Code = OutOfRangeCode };
}
