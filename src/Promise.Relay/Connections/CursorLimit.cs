namespace Promises.Relay;

/// <summary>Bounds the work that a client can cause with a cursor of either kind: one that is too long is refused before it is decoded.</summary>
internal static class CursorLimit
{
    /// <summary>Far more than any keys that fit in an index need.</summary>
    public const int MaxLength = 1_000_000;

    public static void ThrowIfTooLong(string? cursor, string argument)
    {
        if (cursor?.Length > MaxLength)
        {
            throw ClientErrors.CursorTooLong(argument, MaxLength);
        }
    }
}
