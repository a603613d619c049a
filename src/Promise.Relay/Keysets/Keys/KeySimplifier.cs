using System.Linq.Expressions;
using System.Reflection;

namespace Promises.Relay;

/// <summary>
/// Turns a key that is chosen at run time into the plain key that it stands for. Both <c>row => (object)row.Name</c> and
/// <c>row => EF.Property&lt;object&gt;(row, column)</c> become <c>row => row.Name</c>, whose type tells how to read a cursor.
/// </summary>
internal sealed class KeySimplifier : ExpressionVisitor
{
    public static LambdaExpression Simplify(LambdaExpression key)
    {
        var row = Expression.Parameter(key.Parameters[0].Type, "row");
        var body = new KeySimplifier().Visit(Terms.Apply(key, row));
        return Expression.Lambda(Unbox(body), row);
    }

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        if (!EntityFramework.IsPropertyCall(node) || Terms.UsesParameter(node.Arguments[1]))
        {
            return base.VisitMethodCall(node);
        }

        var owner = Unbox(Visit(node.Arguments[0]));
        var name = (string)Evaluate(node.Arguments[1])!;
        var property = owner.Type.GetProperties(BindingFlags.Instance | BindingFlags.Public).FirstOrDefault(each => each.Name == name);
        if (property is not { CanRead: true } || !node.Type.IsAssignableFrom(property.PropertyType))
        {
            // Only the database has this property. Its name becomes a part of the key's text, so that each column has cursors of its own.
            return node.Update(null, [Visit(node.Arguments[0]), Expression.Constant(name)]);
        }

        return Terms.Convert(Expression.Property(owner, property), node.Type);
    }

    /// <summary>The typed value inside one that is an <see cref="object"/> or an interface.</summary>
    private static Expression Unbox(Expression value)
    {
        if (value.Type != typeof(object) && !value.Type.IsInterface)
        {
            return value;
        }

        return value switch
        {
            UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.TypeAs } boxed => Unbox(boxed.Operand),
            ConditionalExpression choice => UnboxChoice(choice),
            _ => value,
        };
    }

    private static Expression UnboxChoice(ConditionalExpression choice)
    {
        if (!Terms.UsesParameter(choice.Test))
        {
            return Unbox(Evaluate(choice.Test) is true ? choice.IfTrue : choice.IfFalse);
        }

        var ifTrue = Unbox(choice.IfTrue);
        var ifFalse = Unbox(choice.IfFalse);
        return ifTrue.Type == ifFalse.Type ? Expression.Condition(choice.Test, ifTrue, ifFalse) : choice;
    }

    private static object? Evaluate(Expression value) =>
        Expression.Lambda<Func<object?>>(Expression.Convert(value, typeof(object))).Compile(preferInterpretation: true)();
}
