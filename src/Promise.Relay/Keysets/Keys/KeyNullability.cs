using System.Linq.Expressions;
using System.Reflection;

namespace Promises.Relay;

/// <summary>
/// Tells whether a key can be null. In SQL, null passes no comparison, so paging would skip the rows whose null it did not expect.
/// C# types do not settle the matter: <c>row.Editor.Rank</c> is an <see cref="int"/>, and is null for a row with no editor.
/// </summary>
internal static class KeyNullability
{
    /// <summary>The operators that give some of their source's rows, unchanged.</summary>
    private static readonly HashSet<string> s_filters =
    [
        nameof(Queryable.Where), nameof(Queryable.OfType), nameof(Queryable.Cast), nameof(Queryable.Distinct), nameof(Queryable.Skip), nameof(Queryable.Take),
        nameof(Queryable.OrderBy), nameof(Queryable.OrderByDescending), nameof(Queryable.ThenBy), nameof(Queryable.ThenByDescending),
    ];

    /// <summary>Whether the types and their annotations allow null. This is all that is known without a query.</summary>
    public static bool IsDeclaredNullable(Expression key) => MayHoldNull(key) || InputsOf(key).Any(input => input is MemberExpression && MayHoldNull(input));

    /// <summary>Whether the key has a value in every row of a query. False if that cannot be shown.</summary>
    public static bool IsNeverNull(LambdaExpression key, Expression query) => IsNeverNull(key.Body, new Sources { [key.Parameters[0]] = query });

    /// <summary>What a value is made from, at any depth, as far as a null there makes the value null. The outermost comes first.</summary>
    public static IEnumerable<Expression> InputsOf(Expression value) => DirectInputsOf(value).SelectMany(input => InputsOf(input).Prepend(input));

    private static Expression[] DirectInputsOf(Expression value) => value switch
    {
        MemberExpression { Member.Name: nameof(Nullable<>.HasValue) } => [],
        MemberExpression { Expression: { } owner } => [owner],

        // The methods of a nullable struct, such as GetValueOrDefault, do not pass a null on.
        MethodCallExpression { Object: { } owner } when Nullable.GetUnderlyingType(owner.Type) is null => [owner],
        UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.Negate } unary => [unary.Operand],
        BinaryExpression { NodeType: ExpressionType.Add or ExpressionType.Subtract or ExpressionType.Multiply or ExpressionType.Divide or ExpressionType.Modulo } sum
            when sum.Type != typeof(string) => [sum.Left, sum.Right],
        _ => [],
    };

    private static bool MayHoldNull(Expression value)
    {
        if (value.Type.IsValueType)
        {
            return Terms.AdmitsNull(value.Type);
        }

        return value switch
        {
            ParameterExpression or ConstantExpression { Value: not null } => false,
            BinaryExpression { NodeType: ExpressionType.Coalesce } either => IsDeclaredNullable(either.Right),
            MemberExpression { Member: PropertyInfo property } => new NullabilityInfoContext().Create(property).ReadState != NullabilityState.NotNull,
            MethodCallExpression { Object: { } text, Arguments: [] } when text.Type == typeof(string) => false,
            _ => true,
        };
    }

    private static bool IsNeverNull(Expression value, Sources sources)
    {
        if (!Terms.UsesParameter(value))
        {
            return !MayHoldNull(value);
        }

        switch (value)
        {
            case BinaryExpression { NodeType: ExpressionType.Coalesce } either:
                return IsNeverNull(either.Right, sources);

            case ConditionalExpression choice:
                return IsNeverNull(choice.IfTrue, sources) && IsNeverNull(choice.IfFalse, sources);

            // SQLite gives null for a division by zero.
            case BinaryExpression { NodeType: ExpressionType.Divide or ExpressionType.Modulo }:
                return false;

            case MemberExpression or MethodCallExpression when RowOf(value) is { } row:
                return sources.TryGetValue(row, out var query) && IsColumnNeverNull(value, row, query);

            default:
                var inputs = DirectInputsOf(value);
                return inputs.Length > 0 && !MayHoldNull(value) && inputs.All(input => IsNeverNull(input, sources));
        }
    }

    /// <summary>The row at the start of a path of members, such as <c>row.Editor.Rank</c>. Null for a member of a column, such as <c>row.At.Year</c>.</summary>
    private static ParameterExpression? RowOf(Expression path) => OwnerOf(path) switch
    {
        ParameterExpression row => row,
        { Type.IsValueType: false } owner when owner.Type != typeof(string) => RowOf(owner),
        _ => null,
    };

    private static Expression? OwnerOf(Expression value) => value switch
    {
        MemberExpression member => member.Expression,
        MethodCallExpression call when EntityFramework.IsPropertyCall(call) => call.Arguments[0],
        _ => null,
    };

    /// <summary>Follows a path of members back through the query's projections, to the table that it comes from.</summary>
    private static bool IsColumnNeverNull(Expression path, ParameterExpression row, Expression query)
    {
        if (query is not MethodCallExpression { Arguments: [var source, ..] } step)
        {
            // A longer path goes through a navigation, which may be optional however it is annotated.
            return OwnerOf(path) == row && (EntityFramework.IsRequired(query, NameOf(path)) ?? !MayHoldNull(path));
        }

        if (s_filters.Contains(step.Method.Name) || EntityFramework.IsOption(step))
        {
            return IsColumnNeverNull(path, row, source);
        }

        if (step.Method.Name is not (nameof(Queryable.Select) or nameof(Queryable.Join)) || step.Arguments[^1] is not UnaryExpression { Operand: LambdaExpression projection })
        {
            return false;
        }

        var sources = new Sources { [projection.Parameters[0]] = source };
        if (step.Method.Name is nameof(Queryable.Join))
        {
            sources[projection.Parameters[1]] = step.Arguments[1];
        }

        return IsNeverNull(Terms.Apply(Expression.Lambda(path, row), projection.Body), sources);
    }

    private static string? NameOf(Expression column) => column switch
    {
        MemberExpression member => member.Member.Name,
        MethodCallExpression { Arguments: [_, ConstantExpression { Value: string name }] } => name,
        _ => null,
    };

    /// <summary>The query that each parameter stands for a row of.</summary>
    private sealed class Sources : Dictionary<ParameterExpression, Expression>;
}
