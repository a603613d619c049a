using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>Builds the one statement that reads a page for each of many parents.</summary>
/// <remarks>
/// The statement first picks rows, each by its parent and keys alone: those of each page, and the nearest one outside each cursor for the flags.
/// It then joins the picks to the user's query. So that query may include or project anything: its rows never go through a UNION.
/// To load a collection, EF Core must be able to tell picks apart. It can only if each set of them is Distinct, and sets are combined by Union.
/// </remarks>
/// <param name="request">What to read for each parent.</param>
/// <param name="rows">The children of all parents.</param>
/// <param name="parentOf">Gives the key of a row's parent.</param>
/// <param name="parentList">The keys of the parents, as a parameter. None is null.</param>
internal sealed class ParentStatement(PageRequest request, KeyedQuery rows, OfRow parentOf, Linq parentList)
{
    /// <summary>Each split at a value may double the size of the statement. Past this depth, the database sorts the rows that tie.</summary>
    private const int MaxSplits = 3;

    private readonly Direction _reading = new(rows.Keys, request.Backward);
    private readonly Direction _backward = new(rows.Keys, Backward: true);
    private readonly Direction _forward = new(rows.Keys, Backward: false);

    /// <summary>Every pick has a limit, which puts it in a subquery: EF Core can tell picks apart by columns, but not by computed keys.</summary>
    private int Limit => request.Limit ?? int.MaxValue;

    /// <summary>
    /// A SELECT of the parent's column that is always empty. A UNION with it gives the list of parents that column's type, converter and collation.
    /// Take puts it in a subquery, so that even a computed parent is a column: EF Core infers the type of a list only from one.
    /// </summary>
    private Linq NoParents => rows.WhereAny([]).Rows.OrderBy([(parentOf, true)]).Select(parentOf).Take(1);

    /// <summary>Seeks the rows of each parent in an index, and so reads about a page for each. It needs a lateral join.</summary>
    public Linq Seeking()
    {
        // EF Core can tell the rows of a union apart only if both sides are identified alike. It identifies the list's items by their position.
        // So this query, which is still empty, also gets one identifying column apart from its value, whatever the user's query joins.
        // Numbering does without it, because SQLite would lose the collation.
        var noParents = NoParents.Distinct().OrderBy([(parent => parent, true)]).Select(_ => NoParents.FirstOrDefault()).Take(1);
        var parents = noParents.Union(parentList);
        return JoinToRows(parents, PickForEach(parents, SeekKeys));
    }

    /// <summary>Numbers all children of the parents, with ROW_NUMBER, and keeps the first of each parent.</summary>
    public Linq Numbering()
    {
        var children = rows.Where(row => Expression.Call(typeof(Enumerable), nameof(Enumerable.Contains), [parentList.RowType], parentList.Expression, parentOf(row)));
        var parents = NoParents.Union(parentList);
        var picks = PickFirst(_reading.Between(request), _reading, Limit);
        foreach (var (cursor, outward) in FlagCursors())
        {
            picks = picks.Union(PickFirst(outward.AtOrPast(cursor), outward, 1));
        }

        return JoinToRows(parents, picks);

        Linq PickFirst(List<Stretch> stretches, Direction direction, int count) => PickForEach(parents, parent =>
            children.WhereAny(stretches).Where(row => Terms.Equal(parentOf(row), parent)).Sort(direction).Take(count).SelectWithKeys()).Distinct();
    }

    /// <summary>Needs a lateral join and nothing else, and reads no row.</summary>
    public Linq SmallestSeeking() => NoParents.SelectMany(
        parent => rows.Where(row => IsChildOf(row, parent)).Sort(_reading).Take(1).SelectWithKeys().Distinct(),
        (_, keys) => keys);

    /// <summary>Reads a row of the statement, as <see cref="JoinToRows"/> selects it.</summary>
    public Result ResultOf(object?[] values) => new(values[0]!, (int)values[1]!, values[2], (int)values[3]!, (int)values[4]!, new(rows.Keys, values[5..]));

    private static Expression ParentOfPick(Expression pick) => Cell.At(pick, 0);

    private static Expression KeyOfPick(Expression pick, int key) => Cell.At(pick, key + 1);

    /// <summary>The <see cref="Stretch.SharedKeys"/> of the stretch that holds a row, or <see cref="Result.NotOutside"/>.</summary>
    private static Expression SharedKeys(KeyedQuery query, Expression row, List<Stretch> outside)
    {
        Expression result = Expression.Constant(Result.NotOutside);
        foreach (var stretch in outside)
        {
            result = Expression.Condition(query.Holds(stretch, row), Expression.Constant(stretch.SharedKeys), result);
        }

        return result;
    }

    /// <summary>The cursors that a flag depends on, each with the direction that leads away from the page.</summary>
    private IEnumerable<(Position Cursor, Direction Outward)> FlagCursors()
    {
        if (request.AsksForEarlier)
        {
            yield return (request.After!, _backward);
        }

        if (request.AsksForLater)
        {
            yield return (request.Before!, _forward);
        }
    }

    /// <summary>Makes picks from a subquery that selects the keys of some of a parent's children.</summary>
    private Linq PickForEach(Linq parents, Func<Expression, Linq> keysOfChildren) =>
        parents.SelectMany(keysOfChildren, (parent, keys) => Cell.Of([parent, .. rows.Keys.Select((_, key) => Cell.At(keys, key))]));

    /// <summary>The test for null keeps EF Core from adding "OR both are null", which an index could not serve.</summary>
    private Expression IsChildOf(Expression row, Expression parent)
    {
        var isEqual = Terms.Equal(parentOf(row), parent);
        return Terms.AdmitsNull(parent.Type) ? Expression.AndAlso(Terms.HasValue(parentOf(row)), isEqual) : isEqual;
    }

    /// <summary>The keys of one parent's page, and of the nearest child outside each cursor that a flag depends on.</summary>
    private Linq SeekKeys(Expression parent)
    {
        var children = rows.Where(row => IsChildOf(row, parent));
        var page = _reading.Between(request).SelectMany(stretch => SeeksFor(children, stretch, MaxSplits));
        var keys = FirstOf(page, _reading, Limit);
        foreach (var (cursor, outward) in FlagCursors())
        {
            var nearest = outward.AtOrPast(cursor).Select(stretch => children.InIndexOrder(stretch, outward));
            keys = keys.Union(FirstOf(nearest, outward, 1));
        }

        return keys;
    }

    /// <summary>Sorted queries that together hold the first rows of a stretch. They are those of <see cref="QueryPager{T}"/>, with a subquery for each value to split at.</summary>
    private IEnumerable<KeyedQuery> SeeksFor(KeyedQuery children, Stretch whole, int splitsLeft) => _reading.SplitAtNull(whole).SelectMany(stretch =>
    {
        if (request.Limit is null || splitsLeft == 0 || !_reading.NeedsSorting(stretch))
        {
            return [children.Sorted(stretch, _reading)];
        }

        var key = stretch.OpenKey;
        var inReach = children.InIndexOrder(stretch, _reading).Take(Limit).Rows.Select(row => children.KeyOf(row, key));
        var lastValue = inReach.OrderBy([(value => value, !_reading.Rises(key))]).FirstOrDefault();
        var parts = _reading.SplitAtValue(stretch, lastValue);
        return SeeksFor(children, parts.At, splitsLeft - 1).Prepend(children.Sorted(parts.Short, _reading));
    });

    /// <summary>The keys of the first rows of several sorted queries together.</summary>
    private Linq FirstOf(IEnumerable<KeyedQuery> seeks, Direction direction, int count)
    {
        var noRows = rows.WhereAny([]).Sort(direction);

        // Distinct also keeps EF Core from turning a lone seek into ROW_NUMBER over the whole table.
        var each = seeks.DefaultIfEmpty(noRows).Select(seek => seek.Take(count).SelectWithKeys().Distinct()).ToList();
        if (each is [var only])
        {
            return only;
        }

        var union = each.Aggregate((all, more) => all.Union(more));
        return new KeyedQuery(union, rows.Keys, Cell.At).Sort(direction).Take(count).Rows;
    }

    private Linq JoinToRows(Linq parents, Linq picks)
    {
        var matches = picks.SelectMany(_ => rows.Rows, (pick, row) => Cell.Of(pick, row)).Where(match => IsPicked(Row(match), Pick(match)));
        var byPick = new KeyedQuery(matches, rows.Keys, (match, key) => KeyOfPick(Pick(match), key));

        // A pick may have several rows, which the database finds equal. Each must show its own keys.
        var byRow = byPick.Sort(_reading) with { KeyOf = (match, key) => rows.KeyOf(Row(match), key) };
        return byRow.SelectWithKeys(
            match => ParentOfPick(Pick(match)),
            _ => parents.Count(),
            Row,
            match => SharedKeys(byPick, match, request.AsksForEarlier ? _backward.AtOrPast(request.After!) : []),
            match => SharedKeys(byPick, match, request.AsksForLater ? _forward.AtOrPast(request.Before!) : []));

        static Expression Pick(Expression match) => Cell.At(match, 0);

        static Expression Row(Expression match) => Cell.At(match, 1);
    }

    private Expression IsPicked(Expression row, Expression pick)
    {
        var sameKeys = rows.Keys.Select((_, key) => Terms.Equal(rows.KeyOf(row, key), KeyOfPick(pick, key)));
        return Terms.All(sameKeys.Prepend(IsChildOf(row, ParentOfPick(pick))));
    }

    /// <summary>One row of the statement.</summary>
    /// <param name="Parent">The item of the list of parents that the database matched the row to.</param>
    /// <param name="DistinctParents">How many items of that list the database tells apart. Of those that it finds equal, only one is given rows.</param>
    /// <param name="Row">The row of the user's query.</param>
    /// <param name="SharedWithAfter">For a row at or before <c>after</c>, how many leading keys it shares with that cursor.</param>
    /// <param name="SharedWithBefore">The same for a row at or after <c>before</c>.</param>
    /// <param name="Position">The row's keys.</param>
    public sealed record Result(object Parent, int DistinctParents, object? Row, int SharedWithAfter, int SharedWithBefore, Position Position)
    {
        public const int NotOutside = -1;

        public bool IsEarlier => SharedWithAfter != NotOutside;

        public bool IsLater => SharedWithBefore != NotOutside;
    }
}
