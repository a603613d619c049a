using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace Promises.Relay;

/// <summary>
/// Compiles a key for rows in memory: those of a list, of a callback and of <c>CursorFor</c>.
/// As in SQL, <c>row.Editor!.Rank</c> is null for a row that has no editor.
/// </summary>
internal static class KeyReader
{
    public static Func<object?, object?> Compile(LambdaExpression key)
    {
        var row = Parameter(typeof(object));
        var body = Terms.Apply(key, Convert(row, key.Parameters[0].Type));
        return Lambda<Func<object?, object?>>(Convert(OrNull(body), typeof(object)), row).Compile();
    }

    /// <summary>The value, or null where something that it is made from is null.</summary>
    private static Expression OrNull(Expression value)
    {
        if (value is BinaryExpression { NodeType: ExpressionType.Coalesce, Conversion: null } either)
        {
            return Coalesce(OrNull(either.Left), OrNull(either.Right));
        }

        var result = Terms.AsNullable(value);

        // Each test wraps those before it, so the one nearest to the row runs first.
        foreach (var input in KeyNullability.InputsOf(value).Where(input => Terms.AdmitsNull(input.Type)))
        {
            var isMissing = ReferenceEqual(Convert(input, typeof(object)), Constant(null));
            result = Condition(isMissing, NullUnlessUnloaded(input, result.Type), result);
        }

        return result;
    }

    /// <summary>A row with an <c>EditorId</c> and no <c>Editor</c> has an editor that was not loaded. Null would put its cursor in the wrong place.</summary>
    private static Expression NullUnlessUnloaded(Expression input, Type type)
    {
        if (input is not MemberExpression { Expression: { } owner, Type.IsClass: true } navigation
            || navigation.Type == typeof(string)
            || owner.Type.GetProperty(navigation.Member.Name + "Id") is not { } foreignKey)
        {
            return Default(type);
        }

        var hasNoForeignKey = ReferenceEqual(Convert(Property(owner, foreignKey), typeof(object)), Constant(null));
        var error = New(typeof(InvalidOperationException).GetConstructor([typeof(string)])!, Constant($"{navigation.Member.Name} is not loaded."));
        return Condition(hasNoForeignKey, Default(type), Throw(error, type));
    }
}
