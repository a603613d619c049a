using System.Linq.Expressions;
using System.Security.Cryptography;
using System.Text;

namespace Promises.Relay;

/// <summary>Takes the query of <c>FromQuery</c> apart: into its rows, its order, and the projection that follows the order.</summary>
internal static class OrderedQuery
{
    /// <exception cref="ArgumentException">The query has no order, or one that cannot be paged.</exception>
    public static RowSource<T> Split<T>(IQueryable<T> query)
    {
        var laterSteps = new Stack<MethodCallExpression>();
        var rest = query.Expression;
        while (rest is MethodCallExpression step && MayFollowOrder(step))
        {
            laterSteps.Push(step);
            rest = step.Arguments[0];
        }

        var (rows, keys) = TakeOrder(rest) ?? throw new ArgumentException(
            "The query must end with OrderBy or OrderByDescending and any ThenBy, each with a key and no comparer. Only Where, Select and options such as Include may follow.",
            nameof(query));

        // The later steps move in front of the order, except for projections: those would drop the keys.
        OfRow nodeOf = row => row;
        foreach (var step in laterSteps)
        {
            var inputOf = nodeOf;
            if (EntityFramework.IsOption(step))
            {
                rows = WithOption(rows, step) ?? throw new ArgumentException($"{step.Method.Name} must come before Select in a query that is paged.", nameof(query));
            }
            else if (step.Method.Name == nameof(Queryable.Where))
            {
                rows = rows.Where(row => Terms.Apply(LambdaOf(step)!, inputOf(row)));
            }
            else
            {
                nodeOf = row => Terms.Apply(LambdaOf(step)!, inputOf(row));
            }
        }

        // Released cursors name the query's own type, which may be a base of the type that was sorted.
        var isProjected = laterSteps.Any(step => step.Method.Name == nameof(Queryable.Select));
        return new(new(NameOf(isProjected ? rows.RowType : typeof(T), keys), keys), query.Provider, rows, nodeOf);
    }

    private static bool MayFollowOrder(MethodCallExpression step) =>
        EntityFramework.IsOption(step) || (step.Method.Name is nameof(Queryable.Where) or nameof(Queryable.Select) && LambdaOf(step) is not null);

    /// <summary>The lambda of an operator of <see cref="Queryable"/> that takes a function of a row and nothing else.</summary>
    private static LambdaExpression? LambdaOf(MethodCallExpression step) =>
        step.Method.DeclaringType == typeof(Queryable) && step.Arguments is [_, UnaryExpression { Operand: LambdaExpression { Parameters.Count: 1 } lambda }] ? lambda : null;

    /// <summary>The keys of the order that ends a query, and the query without it. Null if no order does.</summary>
    private static (Linq Rows, SortKey[] Keys)? TakeOrder(Expression query)
    {
        var keys = new Stack<SortKey>();
        while (query is MethodCallExpression step && LambdaOf(step) is { } key)
        {
            var method = step.Method.Name;
            var isFirst = method is nameof(Queryable.OrderBy) or nameof(Queryable.OrderByDescending);
            if (!isFirst && method is not (nameof(Queryable.ThenBy) or nameof(Queryable.ThenByDescending)))
            {
                break;
            }

            keys.Push(new(key, ascends: method is nameof(Queryable.OrderBy) or nameof(Queryable.ThenBy)));
            query = step.Arguments[0];
            if (isFirst)
            {
                return (new(query, key.Parameters[0].Type), [.. keys]);
            }
        }

        return null;
    }

    /// <summary>Applies one of EF Core's options to rows that are not yet projected. Null for an <c>Include</c> that needs the projected type.</summary>
    private static Linq? WithOption(Linq rows, MethodCallExpression option)
    {
        var types = option.Method.GetGenericArguments();
        if (types[0] != rows.RowType && types.Length > 1)
        {
            return null;
        }

        var method = option.Method.GetGenericMethodDefinition().MakeGenericMethod([rows.RowType, .. types[1..]]);
        return rows with { Expression = Expression.Call(method, [rows.Expression, .. option.Arguments.Skip(1)]) };
    }

    /// <summary>A hash of what is sorted. Stored cursors hold it, so the text must not change.</summary>
    private static string NameOf(Type rowType, SortKey[] keys)
    {
        var text = rowType.Name + string.Concat(keys.Select(key => $" {(key.Ascends ? '+' : '-')}{key}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 4);
    }
}
