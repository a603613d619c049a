using GraphQL;

namespace Promises.Relay;

/// <summary>The errors that a client is shown. Clients match on the codes, so those never change.</summary>
internal static class ClientErrors
{
    public static ExecutionError Negative(string argument) => OutOfRange($"Argument \"{argument}\" must be a non-negative integer");

    public static ExecutionError PageTooLarge(string argument, int size, int limit) =>
        OutOfRange($"Argument \"{argument}\" must be at most {limit}, but is {size}");

    public static ExecutionError PageSizeNeeded(int limit) =>
        OutOfRange($"A page holds at most {limit} edges, and this connection has more: give \"first\" or \"last\"");

    public static ExecutionError TooManyIds(string argument, int count, int limit) =>
        OutOfRange($"Argument \"{argument}\" must have at most {limit} items, but has {count}");

    public static ExecutionError MalformedId() => BadId("The value is not a global id");

    public static ExecutionError IdOfOtherType(string expected) => BadId($"The id is not one of the type \"{expected}\"");

    public static ExecutionError IdWithBadKey(string type) => BadId($"The id has a key that no \"{type}\" can have");

    public static ExecutionError MalformedCursor(string argument) => BadCursor($"Argument \"{argument}\" is not a cursor");

    public static ExecutionError CursorTooLong(string argument, int limit) =>
        BadCursor($"Argument \"{argument}\" is not a cursor: a cursor has at most {limit} characters");

    public static ExecutionError ForeignCursor(string argument) => BadCursor($"Argument \"{argument}\" is a cursor of another connection, or of another order");

    public static ExecutionError CursorOfUnknownVersion(string argument) => BadCursor($"Argument \"{argument}\" is a cursor of a version that this server cannot read");

    private static ExecutionError BadCursor(string message) => new(message) { Code = "INVALID_CURSOR" };

    private static ExecutionError OutOfRange(string message) => new(message) { Code = "ARGUMENT_OUT_OF_RANGE" };

    private static ExecutionError BadId(string message) => new(message) { Code = "INVALID_ID" };
}
