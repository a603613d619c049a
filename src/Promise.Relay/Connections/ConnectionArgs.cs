namespace Promises.Relay;

/// <summary>The arguments that choose a page. The cursors apply, then <paramref name="First"/>, then <paramref name="Last"/>.</summary>
/// <param name="First">Keeps at most this many edges from the start.</param>
/// <param name="After">Drops the edge with this cursor, and those before it.</param>
/// <param name="Last">Keeps at most this many edges from the end.</param>
/// <param name="Before">Drops the edge with this cursor, and those after it.</param>
public readonly record struct ConnectionArgs(int? First = null, string? After = null, int? Last = null, string? Before = null)
{
    internal void ThrowIfNegative()
    {
        if (First < 0 || Last < 0)
        {
            throw ClientErrors.Negative(First < 0 ? ConnectionField.First : ConnectionField.Last);
        }
    }
}
