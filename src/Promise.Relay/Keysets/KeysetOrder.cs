using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using GraphQL;
using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay;

/// <summary>
/// An order of rows, and the pages of a connection in that order. A cursor holds its row's keys, so it keeps its place when
/// rows come and go, and an index finds it without counting.
/// </summary>
/// <typeparam name="T">The type of the rows.</typeparam>
/// <remarks>
/// An order never changes, and is safe to share. Its keys together must be unique, so end with the primary key. Null sorts below
/// every value, on any database. Pages have no <c>TotalCount</c>. A cursor that is malformed or of another order, or a negative size,
/// rejects the page with an <see cref="ExecutionError"/> that is meant for the client.
/// </remarks>
public sealed class KeysetOrder<T>
{
    private readonly string _name;
    private readonly SortKey<T>[] _keys;

    /// <summary>Creates an order with no keys yet.</summary>
    /// <param name="name">Goes into each cursor, to tell it from those of other orders. Change it when you change the keys, and only then.</param>
    /// <exception cref="ArgumentException"><paramref name="name"/> is null or empty.</exception>
    public KeysetOrder(string name)
        : this(name, []) => ArgumentException.ThrowIfNullOrEmpty(name);

    internal KeysetOrder(string name, SortKey<T>[] keys) => (_name, _keys) = (name, keys);

    private SortKey<T>[] Keys => _keys.Length > 0 ? _keys : throw new InvalidOperationException($"The order \"{_name}\" has no keys. Use the order that By returns.");

    /// <summary>This order with one more key, ascending.</summary>
    /// <param name="key">Gives a string, number, bool, char, enum, <see cref="Guid"/>, date or time, in the database and from a fetched row alike.</param>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> is null.</exception>
    /// <exception cref="ArgumentException">A cursor cannot hold a value of the key's type.</exception>
    public KeysetOrder<T> By<TKey>(Expression<Func<T, TKey>> key) => new(_name, [.. _keys, new(key, ascends: true)]);

    /// <summary>This order with one more key, descending.</summary>
    /// <inheritdoc cref="By"/>
    public KeysetOrder<T> ByDescending<TKey>(Expression<Func<T, TKey>> key) => new(_name, [.. _keys, new(key, ascends: false)]);

    /// <summary>The cursor of a row, as for the edge in the payload of a mutation.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="row"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The order has no keys, or one cannot be read from the row.</exception>
    public string CursorFor(T row)
    {
        ArgumentNullException.ThrowIfNull(row);
        return KeysetCursor.Encode(_name, Array.ConvertAll(Keys, key => key.Read(row)));
    }

    /// <summary>The page of a query that the arguments select.</summary>
    /// <param name="rows">The rows, filtered but not ordered. A query that is an <see cref="IAsyncEnumerable{T}"/>, as those of EF Core are, is read as one.</param>
    /// <param name="args">The client's arguments.</param>
    /// <param name="token">Cancels the statements.</param>
    /// <remarks>The statements run one after another, and each is one seek in an index on the keys.</remarks>
    /// <exception cref="ArgumentNullException"><paramref name="rows"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The order has no keys.</exception>
    public Promise<Connection<T>> Page(IQueryable<T> rows, ConnectionArgs args, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var query = new KeysetQuery<T>(Keys);
        return Page(range => query.Fetch(rows, range, token), args);
    }

    /// <summary>The page that the arguments select, from a callback that runs SQL of your own or asks another service.</summary>
    /// <param name="fetch">Gives the rows of a range. It is called for the page, and then once for each flag that the page leaves open.</param>
    /// <param name="args">The client's arguments.</param>
    /// <exception cref="ArgumentNullException"><paramref name="fetch"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The order has no keys.</exception>
    [OverloadResolutionPriority(1)]
    public Promise<Connection<T>> Page(Func<KeysetRange, Promise<IEnumerable<T>>> fetch, ConnectionArgs args) =>
        Page((Func<KeysetRange, IThenable<IEnumerable<T>>>)fetch, args);

    /// <inheritdoc cref="Page(Func{KeysetRange, Promise{IEnumerable{T}}}, ConnectionArgs)"/>
    public Promise<Connection<T>> Page(Func<KeysetRange, IThenable<IEnumerable<T>>> fetch, ConnectionArgs args)
    {
        ArgumentNullException.ThrowIfNull(fetch);
        return Run(Keys);

        async Promise<Connection<T>> Run(SortKey<T>[] keys)
        {
            var range = RangeOf(args, keys);
            var edges = await Fetch(range);

            // There are rows beyond a cursor if the outermost row with it gone is not the outermost with it in place.
            var hasEarlier = AsksForEarlier(args) && IsOther(await Fetch(new(null, range.Before, Backward: false, Limit: 1)), edges.FirstOrDefault());
            var hasLater = AsksForLater(args) && IsOther(await Fetch(new(range.After, null, Backward: true, Limit: 1)), edges.LastOrDefault());
            return Cut(edges, args, hasEarlier, hasLater);
        }

        async Promise<List<Edge<T>>> Fetch(KeysetRange range) => EdgesOf(
            await (fetch(range)?.ToPromise() ?? throw NoRows()) ?? throw NoRows(), range);

        static bool IsOther(List<Edge<T>> outermost, Edge<T>? edge) => outermost is [var found] && found.Cursor != edge?.Cursor;

        static InvalidOperationException NoRows() => new("The callback of a keyset page gave null, where the rows of its range are needed.");
    }

    /// <summary>The page that the arguments select for each of many parents, in one statement. It suits a batch function.</summary>
    /// <param name="rows">The children of all parents, filtered but not ordered.</param>
    /// <param name="parentOf">Gives the key of a row's parent.</param>
    /// <param name="parents">The keys of the parents.</param>
    /// <param name="args">The client's arguments, which hold for each parent.</param>
    /// <param name="token">Cancels the statement.</param>
    /// <returns>A page for each parent, in order; an empty one for a parent with no children.</returns>
    /// <remarks>Only the pages are fetched, but the database goes through the children of these parents to number them.</remarks>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">The order has no keys.</exception>
    public Promise<IReadOnlyList<Connection<T>>> PageEach<TParent>(
        IQueryable<T> rows, Expression<Func<T, TParent>> parentOf, IEnumerable<TParent> parents, ConnectionArgs args, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(parentOf);
        ArgumentNullException.ThrowIfNull(parents);
        return Run(Keys, [.. parents]);

        async Promise<IReadOnlyList<Connection<T>>> Run(SortKey<T>[] keys, List<TParent> wanted)
        {
            var range = RangeOf(args, keys);
            var found = await new KeysetQuery<T>(keys).FetchEach(rows, parentOf, wanted, range, AsksForEarlier(args), AsksForLater(args), token);
            var families = found.ToLookup(family => family.Parent);
            return wanted.ConvertAll(parent => families[parent].FirstOrDefault() is { } family
                ? Cut(EdgesOf(family.Rows, range), args, family.HasEarlier, family.HasLater)
                : Cut([], args, hasEarlier: false, hasLater: false));
        }
    }

    // As in the Relay specification, a size decides the flag on its side, and otherwise the cursor on that side does.
    private static bool AsksForEarlier(ConnectionArgs args) => args is { Last: null, After: not null };

    private static bool AsksForLater(ConnectionArgs args) => args is { First: null, Before: not null };

    private static Connection<T> Cut(List<Edge<T>> edges, ConnectionArgs args, bool hasEarlier, bool hasLater)
    {
        if (args.First is { } first && edges.Count > first)
        {
            edges.RemoveRange(first, edges.Count - first);
            hasLater = true;
        }

        if (args.Last is { } last && edges.Count > last)
        {
            edges.RemoveRange(0, edges.Count - last);
            hasEarlier = true;
        }

        return Connections.Of(edges, hasEarlier, hasLater);
    }

    // One row more than the page tells whether another page follows.
    private KeysetRange RangeOf(ConnectionArgs args, SortKey<T>[] keys)
    {
        Relay.Page.ThrowIfNegative(args);
        return new(
            KeysetCursor.Decode(args.After, ConnectionField.After, _name, keys),
            KeysetCursor.Decode(args.Before, ConnectionField.Before, _name, keys),
            Backward: args is { First: null, Last: not null },
            Limit: (args.First ?? args.Last) is < int.MaxValue and var size ? size + 1 : null);
    }

    private List<Edge<T>> EdgesOf(IEnumerable<T> rows, KeysetRange range)
    {
        var edges = rows.Take(range.Limit ?? int.MaxValue).Select(row => new Edge<T> { Cursor = CursorFor(row), Node = row }).ToList();
        for (var i = 1; i < edges.Count; i++)
        {
            if (edges[i].Cursor == edges[i - 1].Cursor)
            {
                throw new InvalidOperationException($"Two rows have the same keys in the order \"{_name}\", so paging would skip one. End the order with a unique key.");
            }
        }

        if (range.Backward)
        {
            edges.Reverse();
        }

        return edges;
    }
}
