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
    private readonly Ordering _order;

    /// <summary>Creates an order with no keys yet.</summary>
    /// <param name="name">Goes into each cursor, to tell it from those of other orders. Change it when you change the keys, and only then.</param>
    /// <exception cref="ArgumentException"><paramref name="name"/> is null or empty.</exception>
    public KeysetOrder(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        _order = new(name, []);
    }

    private KeysetOrder(Ordering order, SortKey key) => _order = order with { Keys = [.. order.Keys, key] };

    private Ordering OrderWithKeys =>
        _order.Keys.Length > 0 ? _order : throw new InvalidOperationException($"The order \"{_order.Name}\" has no keys. Use the order that By returns.");

    /// <summary>This order with one more key, ascending.</summary>
    /// <param name="key">Anything that the database can sort by: a string, number, bool, char, enum, <see cref="Guid"/>, date, time or typed id.</param>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> is null.</exception>
    /// <exception cref="ArgumentException">A cursor cannot hold a value of the key's type.</exception>
    public KeysetOrder<T> By<TKey>(Expression<Func<T, TKey>> key) => new(_order, new(key, ascends: true));

    /// <summary>This order with one more key, descending.</summary>
    /// <inheritdoc cref="By"/>
    public KeysetOrder<T> ByDescending<TKey>(Expression<Func<T, TKey>> key) => new(_order, new(key, ascends: false));

    /// <summary>The cursor of a row, as for the edge in the payload of a mutation.</summary>
    /// <remarks>The keys are worked out from the row, in .NET. For a key that only the database knows, page a query for that one row.</remarks>
    /// <exception cref="ArgumentNullException"><paramref name="row"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The order has no keys, or one cannot be read from the row.</exception>
    public string CursorFor(T row)
    {
        ArgumentNullException.ThrowIfNull(row);
        return KeysetCursor.Encode(_order, OrderWithKeys.PositionOf(row));
    }

    /// <summary>The page of a query that the arguments select.</summary>
    /// <param name="rows">The rows, filtered but not ordered. A query that is an <see cref="IAsyncEnumerable{T}"/>, as those of EF Core are, is read as one.</param>
    /// <param name="args">The client's arguments.</param>
    /// <param name="token">Cancels the statements.</param>
    /// <remarks>The statements run one after another. With an index on the keys, they read about a page of rows.</remarks>
    /// <exception cref="ArgumentNullException"><paramref name="rows"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The order has no keys.</exception>
    public Promise<Connection<T>> Page(IQueryable<T> rows, ConnectionArgs args, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return SourceOf(rows).Page(args, token);
    }

    /// <summary>The page that the arguments select, from a callback that runs SQL of your own or asks another service.</summary>
    /// <param name="fetch">Gives the rows of a range. It is called for the page, and then for single rows, to settle the flags that the page leaves open.</param>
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
        return new CallbackPager<T>(OrderWithKeys, fetch).Page(args);
    }

    /// <summary>The page that the arguments select for each of many parents, in one statement. It suits a batch function.</summary>
    /// <param name="rows">The children of all parents, filtered but not ordered.</param>
    /// <param name="parentOf">Gives the key of a row's parent.</param>
    /// <param name="parents">The keys of the parents. The database matches them to rows, by its collation. Null stands for the rows with no parent, which are read apart.</param>
    /// <param name="args">The client's arguments, which hold for each parent.</param>
    /// <param name="token">Cancels the statement.</param>
    /// <returns>A page for each parent, in order; an empty one for a parent with no children.</returns>
    /// <remarks>With an index on the parent and the keys, PostgreSQL reads about a page for each parent. SQLite goes through all children of these parents.</remarks>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">The order has no keys.</exception>
    public Promise<IReadOnlyList<Connection<T>>> PageEach<TParent>(
        IQueryable<T> rows, Expression<Func<T, TParent>> parentOf, IEnumerable<TParent> parents, ConnectionArgs args, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(parentOf);
        ArgumentNullException.ThrowIfNull(parents);
        return SourceOf(rows).PageEach<TParent>(parentOf, [.. parents], args, token);
    }

    private RowSource<T> SourceOf(IQueryable<T> rows) => new(OrderWithKeys, rows.Provider, Linq.Of(rows), row => row);
}
