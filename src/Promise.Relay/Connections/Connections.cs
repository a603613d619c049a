using GraphQL;
using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay;

/// <summary>Cuts pages out of lists, with cursors that hold an offset, as the npm package graphql-relay does; and out of queries, with keyset cursors.</summary>
/// <remarks>In a list, a cursor that cannot be decoded, or that points outside it, drops no edge. A keyset cursor is an <see cref="ExecutionError"/> there.</remarks>
public static class Connections
{
    /// <summary>The page of a whole list that the arguments select.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="items"/> is null.</exception>
    /// <exception cref="ExecutionError"><c>First</c> or <c>Last</c> is negative. The message names it, and is meant for the client.</exception>
    public static Connection<T> FromList<T>(IReadOnlyList<T> items, ConnectionArgs args)
    {
        ArgumentNullException.ThrowIfNull(items);
        return FromSlice(items, args, 0, items.Count);
    }

    /// <summary>The page that the arguments select, as far as a part of the list covers it. <see cref="SliceFor"/> tells which part to fetch.</summary>
    /// <param name="slice">Consecutive items of the list.</param>
    /// <param name="args">The client's arguments.</param>
    /// <param name="sliceStart">The offset in the list of the first item of the slice.</param>
    /// <param name="totalCount">The length of the whole list.</param>
    /// <exception cref="ArgumentNullException"><paramref name="slice"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="sliceStart"/> or <paramref name="totalCount"/> is negative.</exception>
    /// <exception cref="ExecutionError"><c>First</c> or <c>Last</c> is negative. The message names it, and is meant for the client.</exception>
    public static Connection<T> FromSlice<T>(IReadOnlyList<T> slice, ConnectionArgs args, int sliceStart, int totalCount)
    {
        ArgumentNullException.ThrowIfNull(slice);
        ArgumentOutOfRangeException.ThrowIfNegative(sliceStart);
        ArgumentOutOfRangeException.ThrowIfNegative(totalCount);

        var page = OffsetPage.Select(args, sliceStart, (long)sliceStart + slice.Count, totalCount);
        var edges = Enumerable.Range(page.Start, page.Count)
            .Select(offset => new Edge<T> { Cursor = OffsetCursor.Encode(offset), Node = slice[offset - sliceStart] })
            .ToList();
        return Of(edges, page.HasPrevious, page.HasNext, totalCount);
    }

    /// <summary>The page of an ordered query, with keyset cursors. <see cref="KeysetOrder{T}"/> has the rules.</summary>
    /// <param name="query">Has <c>OrderBy</c> and any <c>ThenBy</c>, whose keys together are unique. Only <c>Where</c>, <c>Select</c> and options such as <c>Include</c> may follow.</param>
    /// <param name="args">The client's arguments.</param>
    /// <param name="token">Cancels the statements.</param>
    /// <remarks>The cursors depend on the names of the row type and of the keys. For cursors that outlast a rename, use a <see cref="KeysetOrder{T}"/>.</remarks>
    /// <exception cref="ArgumentException"><paramref name="query"/> is null or has no such order, or a cursor cannot hold a key.</exception>
    public static Promise<Connection<T>> FromQuery<T>(IQueryable<T> query, ConnectionArgs args, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        return OrderedQuery.Split(query).Page(args, token);
    }

    /// <inheritdoc cref="FromQuery{T}(IQueryable{T}, ConnectionArgs, CancellationToken)"/>
    public static Promise<Connection<T>> FromQuery<T>(IOrderedQueryable<T> query, ConnectionArgs args, CancellationToken token = default) =>
        FromQuery((IQueryable<T>)query, args, token);

    /// <summary>As <see cref="FromList"/>, once the list has come.</summary>
    /// <returns>A promise that is rejected if <paramref name="items"/> is, or with what <see cref="FromList"/> throws.</returns>
    /// <remarks>The page is cut on the scheduler that is current now.</remarks>
    /// <exception cref="ArgumentNullException"><paramref name="items"/> is null.</exception>
    public static Promise<Connection<T>> FromPromisedList<T>(IThenable<IReadOnlyList<T>> items, ConnectionArgs args)
    {
        ArgumentNullException.ThrowIfNull(items);
        return items.ToPromise().Then(list => FromList(list, args));
    }

    /// <summary>The part of a list that the page lies in: the <c>OFFSET</c> and <c>LIMIT</c> of the query that feeds <see cref="FromSlice"/>.</summary>
    /// <param name="args">The client's arguments.</param>
    /// <param name="totalCount">The length of the whole list.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="totalCount"/> is negative.</exception>
    /// <exception cref="ExecutionError"><c>First</c> or <c>Last</c> is negative. The message names it, and is meant for the client.</exception>
    public static (int Start, int Count) SliceFor(ConnectionArgs args, int totalCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(totalCount);
        var page = OffsetPage.Select(args, 0, totalCount, totalCount);
        return (page.Start, page.Count);
    }

    /// <summary>The cursor of the first item that equals <paramref name="item"/>, or null if none does.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="items"/> is null.</exception>
    public static string? CursorFor<T>(IReadOnlyList<T> items, T item)
    {
        ArgumentNullException.ThrowIfNull(items);
        for (var offset = 0; offset < items.Count; offset++)
        {
            if (EqualityComparer<T>.Default.Equals(items[offset], item))
            {
                return OffsetCursor.Encode(offset);
            }
        }

        return null;
    }

    /// <summary>The cursor of an offset. That of -1 stands before the first item.</summary>
    public static string CursorAt(int offset) => OffsetCursor.Encode(offset);

    /// <summary>The offset in a cursor; null if the cursor is null, cannot be decoded, or holds a number too large for any list.</summary>
    public static int? OffsetOf(string? cursor)
    {
        var offset = OffsetCursor.Decode(cursor);
        return offset is >= int.MinValue and <= int.MaxValue ? (int)offset : null;
    }

    internal static Connection<T> Of<T>(List<Edge<T>> edges, bool hasPrevious, bool hasNext, int? totalCount = null) => new()
    {
        Edges = edges,
        TotalCount = totalCount,
        PageInfo = new()
        {
            StartCursor = edges.FirstOrDefault()?.Cursor,
            EndCursor = edges.LastOrDefault()?.Cursor,
            HasPreviousPage = hasPrevious,
            HasNextPage = hasNext,
        },
    };
}
