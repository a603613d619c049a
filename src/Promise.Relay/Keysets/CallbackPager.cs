using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay;

/// <summary>Reads a page from a user's callback, which gives the rows of a <see cref="KeysetRange"/>.</summary>
internal sealed class CallbackPager<T>(Ordering order, Func<KeysetRange, IThenable<IEnumerable<T>>> fetch)
{
    public async Promise<Connection<T>> Page(ConnectionArgs args)
    {
        var request = new PageRequest(order, args);
        var between = new KeysetRange(request.After?.Values, request.Before?.Values, request.Backward, request.Limit);
        var rows = await Fetch(between);

        var hasEarlier = request.AsksForEarlier && await HasRowsOutside(between with { Before = null, Backward = false });
        var hasLater = request.AsksForLater && await HasRowsOutside(between with { After = null, Backward = true });
        return request.PageOf(rows, hasEarlier, hasLater);

        // A range excludes its bounds, so the callback cannot be asked for the rows at or beyond a cursor.
        // So it is asked for the very first row. If that is not also the first row after the cursor, an earlier row exists. The same goes for the last.
        async Promise<bool> HasRowsOutside(KeysetRange inside)
        {
            var outermost = await FirstOf(inside with { After = null, Before = null });
            if (outermost is null)
            {
                return false;
            }

            if (rows.Count > 0)
            {
                var outermostRead = inside.Backward == request.Backward ? rows[0] : rows[^1];
                return !outermost.IsSameAs(outermostRead.Position);
            }

            // With two cursors, it may be the other one that has left the page empty.
            var hasBothCursors = request is { After: not null, Before: not null };
            return !hasBothCursors || !outermost.IsSameAs(await FirstOf(inside));
        }
    }

    private static InvalidOperationException NoRows() => new("The callback of a keyset page gave null, where the rows of its range are needed.");

    private async Promise<Position?> FirstOf(KeysetRange range)
    {
        var rows = await Fetch(range with { Limit = 1 });
        return rows.Count > 0 ? rows[0].Position : null;
    }

    private async Promise<List<PlacedRow<T>>> Fetch(KeysetRange range)
    {
        var promised = fetch(range) ?? throw NoRows();
        var rows = await promised.ToPromise() ?? throw NoRows();
        return [.. rows.Take(range.Limit ?? int.MaxValue).Select(row => new PlacedRow<T>(row, order.PositionOf(row)))];
    }
}
