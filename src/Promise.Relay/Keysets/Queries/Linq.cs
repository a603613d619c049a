using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>Given the expression for a row, gives that for a value or a test of it.</summary>
internal delegate Expression OfRow(Expression row);

/// <summary>
/// A query under construction, with the operators of <see cref="Queryable"/>. The types of its keys are known only at run time, so C# cannot write it.
/// Each lambda gets a parameter of its own: a provider would confuse those of a query and its subquery if they were one.
/// </summary>
internal sealed record Linq(Expression Expression, Type RowType)
{
    public static Linq Of<T>(IQueryable<T> rows) => new(rows.Expression, typeof(T));

    public Linq Where(OfRow test) => Then(nameof(Queryable.Where), Expression.Quote(Lambda(test)));

    /// <summary>With null, takes all.</summary>
    public Linq Take(int? count) => count is null ? this : Then(nameof(Queryable.Take), Terms.Parameter(count, typeof(int)));

    public Linq Skip(int count) => Then(nameof(Queryable.Skip), Terms.Parameter(count, typeof(int)));

    public Linq Concat(Linq other) => Then(nameof(Queryable.Concat), other.Expression);

    public Linq Union(Linq other) => Then(nameof(Queryable.Union), other.Expression);

    public Linq Distinct() => Then(nameof(Queryable.Distinct));

    public Expression Count() => Call(nameof(Queryable.Count), [RowType]);

    public Expression FirstOrDefault() => Call(nameof(Queryable.FirstOrDefault), [RowType]);

    public Linq Select(OfRow value)
    {
        var selector = Lambda(value);
        return new(Call(nameof(Queryable.Select), [RowType, selector.ReturnType], Expression.Quote(selector)), selector.ReturnType);
    }

    /// <summary>Pairs each row with each row of its subquery, and makes the pair into one row by <paramref name="combine"/>.</summary>
    public Linq SelectMany(Func<Expression, Linq> subquery, Func<Expression, Expression, Expression> combine)
    {
        var outer = Expression.Parameter(RowType, "outer");
        var inner = subquery(outer);
        var selectorType = Expression.GetFuncType(RowType, typeof(IEnumerable<>).MakeGenericType(inner.RowType));
        var selector = Expression.Lambda(selectorType, inner.Expression, outer);

        var left = Expression.Parameter(RowType, "left");
        var right = Expression.Parameter(inner.RowType, "right");
        var pair = Expression.Lambda(combine(left, right), left, right);
        return new(Call(nameof(Queryable.SelectMany), [RowType, inner.RowType, pair.ReturnType], Expression.Quote(selector), Expression.Quote(pair)), pair.ReturnType);
    }

    public Linq OrderBy(IEnumerable<(OfRow Value, bool Ascends)> terms)
    {
        var sorted = this;
        var method = nameof(Queryable.OrderBy);
        foreach (var (value, ascends) in terms)
        {
            var selector = Lambda(value);
            var call = sorted.Call(ascends ? method : method + "Descending", [RowType, selector.ReturnType], Expression.Quote(selector));
            sorted = new(call, RowType);
            method = nameof(Queryable.ThenBy);
        }

        return sorted;
    }

    private LambdaExpression Lambda(OfRow body)
    {
        var row = Expression.Parameter(RowType, "row");
        return Expression.Lambda(body(row), row);
    }

    private Linq Then(string method, params Expression[] arguments) => new(Call(method, [RowType], arguments), RowType);

    private MethodCallExpression Call(string method, Type[] types, params Expression[] arguments) =>
        Expression.Call(typeof(Queryable), method, types, [Expression, .. arguments]);
}
