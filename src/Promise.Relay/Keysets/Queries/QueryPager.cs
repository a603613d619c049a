using System.Linq.Expressions;
using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay;

/// <summary>
/// Reads one page from a database, a stretch at a time, until the page is full. Each statement selects the keys beside the row,
/// so a cursor holds the values that the database sorted by.
/// </summary>
/// <param name="request">What to read.</param>
/// <param name="rows">The user's query, with no order.</param>
/// <param name="nodeOf">Gives an edge's node from its row.</param>
/// <param name="runner">Runs the statements.</param>
internal sealed class QueryPager<T>(PageRequest request, KeyedQuery rows, OfRow nodeOf, StatementRunner runner)
{
    private readonly Direction _direction = new(rows.Keys, request.Backward);
    private readonly List<PlacedRow<T>> _found = [];

    /// <summary>Whether hasPreviousPage is needed, or hasNextPage when reading backward. If so, the cursor's own row is read too: finding it saves a statement.</summary>
    private bool AsksBehindStart => request.Backward ? request.AsksForLater : request.AsksForEarlier;

    private bool AsksPastEnd => request.Backward ? request.AsksForEarlier : request.AsksForLater;

    /// <summary>How many more rows to read; null for all.</summary>
    private int? Wanted => request.Limit + (AsksBehindStart ? 1 : 0) - _found.Count;

    public async Promise<Connection<T>> Page()
    {
        bool hasRowBehind;
        bool hasRowPast;
        try
        {
            var stretches = await AreCursorsCrossed() ? [] : _direction.Between(request, withStart: AsksBehindStart);
            foreach (var stretch in stretches)
            {
                await Read(stretch);
            }

            hasRowBehind = AsksBehindStart && await HasRowAtOrBehind(request.Start!);
            hasRowPast = AsksPastEnd && (await NeighboursOf(request.End!, _direction)).Count > 0;
        }
        catch (Exception failure)
        {
            await CursorChecks.ThrowIfCursorCaused(failure, request, rows, runner);
            throw;
        }

        CursorChecks.CheckBetween(request, _found);
        return request.Backward ? request.PageOf(_found, hasRowPast, hasRowBehind) : request.PageOf(_found, hasRowBehind, hasRowPast);
    }

    /// <summary>
    /// Whether no row can lie between the cursors, as when a client has swapped them. A stretch would then ask for "a = 2 AND a &lt; 1 AND b > y",
    /// and PostgreSQL may go through a whole index on b to find that no row passes.
    /// </summary>
    private async Promise<bool> AreCursorsCrossed()
    {
        if (request is not { Start: { } start, End: { } end } || _direction.Around(start, end) is not { } around)
        {
            return false;
        }

        var first = await runner.Read(rows.InIndexOrder(around, _direction).Take(1).SelectWithKeys());
        return first.Count == 0;
    }

    private async Promise Read(Stretch whole)
    {
        foreach (var stretch in _direction.SplitAtNull(whole))
        {
            var lastValue = _direction.NeedsSorting(stretch) ? await LastValueInReach(stretch) : null;
            if (lastValue is null)
            {
                await Fetch(stretch);
                continue;
            }

            // Less than a page of rows comes before the value, so sorting those is cheap. The rows that equal it are read by the next key.
            var parts = _direction.SplitAtValue(stretch, lastValue);
            await Fetch(parts.Short);
            await Read(parts.At);

            // The page is full by now, unless rows have been deleted since the value was found.
            await Fetch(parts.Past);
        }
    }

    /// <summary>The open key of the row that would fill the page, or null if no row of the stretch does.</summary>
    private async Promise<Expression?> LastValueInReach(Stretch stretch)
    {
        if (Wanted is not { } wanted || wanted == 0)
        {
            return null;
        }

        var key = stretch.OpenKey;
        var last = await runner.Read(rows.InIndexOrder(stretch, _direction).SelectWithKeys().Skip(wanted - 1).Take(1));
        return last is [var keys] && keys[key] is { } value ? rows.Keys[key].Parameter(value) : null;
    }

    private async Promise Fetch(Stretch stretch)
    {
        if (Wanted == 0)
        {
            return;
        }

        foreach (var values in await runner.Read(rows.Sorted(stretch, _direction).Take(Wanted).SelectWithKeys(nodeOf)))
        {
            _found.Add(new((T)values[0]!, new(rows.Keys, values[1..])));
        }
    }

    /// <summary>Settles the flag on the side where reading started, and takes the cursor's own row off the page.</summary>
    private async Promise<bool> HasRowAtOrBehind(Position start)
    {
        if (TryDropFirstRow(start))
        {
            if (TryDropFirstRow(start))
            {
                throw request.Order.NotUnique();
            }

            return true;
        }

        // The row is gone, or the cursor spells its keys otherwise than the database does, as 1.5 for 1.50.
        var neighbours = await NeighboursOf(start, _direction.Opposite);
        foreach (var atCursor in neighbours.Where(each => each.SharedKeys == rows.Keys.Length))
        {
            TryDropFirstRow(atCursor.Position);
        }

        return neighbours.Count > 0;
    }

    private bool TryDropFirstRow(Position position)
    {
        if (_found.Count == 0 || !_found[0].Position.IsSameAs(position))
        {
            return false;
        }

        _found.RemoveAt(0);
        return true;
    }

    /// <summary>Reads the keys of the nearest row in each stretch at or past a cursor, all in one statement.</summary>
    private async Promise<List<Neighbour>> NeighboursOf(Position cursor, Direction outward)
    {
        var seeks = outward.AtOrPast(cursor).ConvertAll(stretch =>
        {
            // A second row at the cursor itself shows that the keys are not unique.
            var count = stretch.SharedKeys == rows.Keys.Length ? 2 : 1;
            return rows.InIndexOrder(stretch, outward).Take(count).SelectWithKeys(_ => Expression.Constant(stretch.SharedKeys));
        });
        var nearest = await runner.TryRead(seeks.Aggregate((all, seek) => all.Concat(seek))) ?? await ReadOneByOne(seeks);

        var neighbours = nearest.ConvertAll(values => new Neighbour((int)values[0]!, new(rows.Keys, values[1..])));
        CursorChecks.CheckNeighbours(request.Order, cursor, neighbours);
        return neighbours;
    }

    /// <summary>For a provider that has no UNION.</summary>
    private async Promise<List<object?[]>> ReadOneByOne(List<Linq> statements)
    {
        var all = new List<object?[]>();
        foreach (var statement in statements)
        {
            all.AddRange(await runner.Read(statement));
        }

        return all;
    }
}
