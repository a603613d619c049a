using System.Linq.Expressions;
using System.Security.Cryptography;
using System.Text;

namespace Promises.Relay;

/// <summary>Reads the order off a query.</summary>
internal static class OrderedQuery
{
    /// <summary>The query without its order, and that order, named by a hash of what it sorts.</summary>
    public static (IQueryable<T> Rows, KeysetOrder<T> Order) Split<T>(IOrderedQueryable<T> query)
    {
        var keys = new List<SortKey<T>>();
        for (var step = query.Expression; step is MethodCallExpression call && call.Method.DeclaringType == typeof(Queryable); step = call.Arguments[0])
        {
            var method = call.Method.Name;
            if (method is not (nameof(Queryable.OrderBy) or nameof(Queryable.OrderByDescending) or nameof(Queryable.ThenBy) or nameof(Queryable.ThenByDescending))
                || call.Arguments is not [var source, UnaryExpression { Operand: LambdaExpression key }])
            {
                break;
            }

            keys.Insert(0, new(key, ascends: method is nameof(Queryable.OrderBy) or nameof(Queryable.ThenBy), isForOnePage: true));
            if (method is nameof(Queryable.OrderBy) or nameof(Queryable.OrderByDescending))
            {
                var text = typeof(T).Name + string.Concat(keys.Select(each => $" {(each.Ascends ? '+' : '-')}{each.Body}"));
                return (query.Provider.CreateQuery<T>(source), new(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 4), [.. keys]));
            }
        }

        throw new ArgumentException("The query must end with OrderBy or OrderByDescending and any ThenBy, each with a key and no comparer.", nameof(query));
    }
}
