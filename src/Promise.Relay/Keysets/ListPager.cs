using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay;

/// <summary>Reads a page from rows in memory, such as those of <c>list.AsQueryable()</c>. Keys compare as they do in <c>OrderBy</c>.</summary>
/// <param name="request">What to read.</param>
/// <param name="nodeOf">Gives an edge's node from its row.</param>
internal sealed class ListPager<T>(PageRequest request, Func<object?, T> nodeOf) : IComparer<object?[]>
{
    private readonly SortKey[] _keys = request.Order.Keys;

    public Connection<T> Page(IEnumerable<object?> rows)
    {
        var between = new List<(object? Row, object?[] Keys)>();
        var hasEarlier = false;
        var hasLater = false;
        foreach (var row in rows)
        {
            var keys = Array.ConvertAll(_keys, key => key.Read(row));
            var isEarlier = request.After is { } after && Compare(keys, after.Values) <= 0;
            var isLater = request.Before is { } before && Compare(keys, before.Values) >= 0;
            hasEarlier |= isEarlier;
            hasLater |= isLater;
            if (!isEarlier && !isLater)
            {
                between.Add((row, keys));
            }
        }

        var sorted = request.Backward ? between.OrderByDescending(each => each.Keys, this) : between.OrderBy(each => each.Keys, this);
        var read = sorted.Take(request.Limit ?? int.MaxValue).ToList();

        // Keys that differ may still tie, as two spellings of one accented letter do.
        if (read.Zip(read.Skip(1)).Any(pair => Compare(pair.First.Keys, pair.Second.Keys) == 0))
        {
            throw request.Order.NotUnique();
        }

        var placed = read.Select(each => new PlacedRow<T>(nodeOf(each.Row), new(_keys, each.Keys)));
        return request.PageOf(placed, request.AsksForEarlier && hasEarlier, request.AsksForLater && hasLater);
    }

    public int Compare(object?[]? x, object?[]? y)
    {
        for (var i = 0; i < _keys.Length; i++)
        {
            var difference = Comparer<object>.Default.Compare(ToComparable(i, x![i]), ToComparable(i, y![i]));
            if (difference != 0)
            {
                return _keys[i].Ascends ? difference : -Math.Sign(difference);
            }
        }

        return 0;
    }

    private object? ToComparable(int key, object? value) => value is null ? null : _keys[key].Format.ToComparable(value);
}
