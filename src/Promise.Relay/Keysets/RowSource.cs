using System.Collections;
using System.Linq.Expressions;
using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay;

/// <summary>A user's query and the order to page it in. It hands each page to the pager for rows in memory, or to that for a database.</summary>
/// <param name="order">The order.</param>
/// <param name="provider">The query's provider.</param>
/// <param name="rows">The query, with no order.</param>
/// <param name="nodeOf">Gives an edge's node from its row: the row itself, or a projection that followed the order.</param>
internal sealed class RowSource<T>(Ordering order, IQueryProvider provider, Linq rows, OfRow nodeOf)
{
    private bool IsInMemory => provider is EnumerableQuery;

    public async Promise<Connection<T>> Page(ConnectionArgs args, CancellationToken token)
    {
        var request = RequestFor(args, token);
        if (IsInMemory)
        {
            return ListPagerFor(request).Page(RowsInMemory());
        }

        return await new QueryPager<T>(request, KeyedQuery.Of(rows, request.Order.Keys), nodeOf, new(provider, token)).Page();
    }

    public async Promise<IReadOnlyList<Connection<T>>> PageEach<TParent>(LambdaExpression parentOf, List<TParent> parents, ConnectionArgs args, CancellationToken token)
    {
        var request = RequestFor(args, token);
        if (IsInMemory)
        {
            var pager = ListPagerFor(request);
            var families = RowsInMemory().ToLookup(KeyReader.Compile(parentOf));
            return parents.ConvertAll(parent => pager.Page(families[parent]));
        }

        var children = KeyedQuery.Of(rows, request.Order.Keys);
        return await new ParentPager<T, TParent>(request, children, row => Terms.Apply(parentOf, row), new(provider, token)).Pages(parents);
    }

    private PageRequest RequestFor(ConnectionArgs args, CancellationToken token)
    {
        var request = new PageRequest(order.For(rows.Expression), args);
        token.ThrowIfCancellationRequested();
        return request;
    }

    private IEnumerable<object?> RowsInMemory() => ((IEnumerable)provider.CreateQuery(rows.Expression)).Cast<object?>();

    private ListPager<T> ListPagerFor(PageRequest request)
    {
        var row = Expression.Parameter(typeof(object));
        var node = Terms.Convert(nodeOf(Expression.Convert(row, rows.RowType)), typeof(T));
        return new(request, Expression.Lambda<Func<object?, T>>(node, row).Compile(preferInterpretation: true));
    }
}
