using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises.Relay;

/// <summary>One key of an order: how to read it from a row, and how to compare it in a query.</summary>
internal sealed class SortKey<T>
{
    private static readonly MethodInfo s_compareStrings = ((Func<string, string, int>)string.Compare).Method;

    private readonly Func<T, object?> _read;

    /// <param name="key">Gives the key of a row.</param>
    /// <param name="ascends">Whether low values come first.</param>
    /// <param name="isForOnePage">Whether compiling the key would cost more than it saves.</param>
    public SortKey(LambdaExpression key, bool ascends, bool isForOnePage = false)
    {
        ArgumentNullException.ThrowIfNull(key);
        (Body, Ascends, Type) = (OfRow(key), ascends, Nullable.GetUnderlyingType(key.ReturnType) ?? key.ReturnType);
        if (!KeysetCursor.CanHold(Type))
        {
            throw new ArgumentException($"A cursor cannot hold {key.Body}, which is a {Type}. A key is a string, number, bool, char, enum, Guid, date or time.", nameof(key));
        }

        IsNullable = Type != key.ReturnType || (!Type.IsValueType && MayBeNull(Body));
        _read = Expression.Lambda<Func<T, object?>>(Expression.Convert(Body, typeof(object)), Row).Compile(preferInterpretation: isForOnePage);
    }

    /// <summary>The parameter that the expressions of all keys share.</summary>
    public static ParameterExpression Row { get; } = Expression.Parameter(typeof(T), "row");

    public Expression Body { get; }

    public bool Ascends { get; }

    /// <summary>The type of a value that is not null.</summary>
    public Type Type { get; }

    public bool IsNullable { get; }

    public Expression IsNull => Expression.Equal(Body, Expression.Constant(null, Body.Type));

    public Expression HasValue => Expression.NotEqual(Body, Expression.Constant(null, Body.Type));

    /// <summary>The body of a function of a row, in terms of <see cref="Row"/>.</summary>
    public static Expression OfRow(LambdaExpression function) => new Rebinder(function.Parameters[0]).Visit(function.Body);

    public object? Read(T row)
    {
        object? value;
        try
        {
            value = _read(row);
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"The key {Body} cannot be read from a fetched row. It must use only what the query loads.", error);
        }

        // JSON would put another character in its place, and the next page would start elsewhere.
        if (value is string or char && Surrogates.HasHalfAPair(value.ToString()))
        {
            throw new InvalidOperationException($"The key {Body} has half a surrogate pair in a row, which a cursor cannot hold.");
        }

        return value is not null || IsNullable ? value : throw new InvalidOperationException($"The key {Body} is null in a row, but is not declared nullable.");
    }

    /// <summary>Whether a row's key has a value, and is equal to, greater than or less than this one.</summary>
    public Expression Compare(ExpressionType comparison, object value)
    {
        // From a field, so that the value becomes a parameter of the statement and not a part of its text.
        var box = Activator.CreateInstance(typeof(StrongBox<>).MakeGenericType(Type), value);
        Expression left = Body.Type == Type ? Body : Expression.Convert(Body, Type), right = Expression.Field(Expression.Constant(box), nameof(StrongBox<>.Value));
        if (Type == typeof(string))
        {
            (left, right) = (Expression.Call(s_compareStrings, left, right), Expression.Constant(0));
        }
        else if (Type == typeof(double) || Type == typeof(float))
        {
            // In memory, NaN has a place in a sort but passes no operator. A database is given the plain comparison.
            (left, right) = (Expression.Call(left, Type.GetMethod(nameof(double.CompareTo), [Type])!, right), Expression.Constant(0));
        }
        else if (Type.IsEnum)
        {
            (left, right) = (Expression.Convert(left, Enum.GetUnderlyingType(Type)), Expression.Convert(right, Enum.GetUnderlyingType(Type)));
        }

        Expression test = Type != typeof(bool) || comparison == ExpressionType.Equal
            ? Expression.MakeBinary(comparison, left, right)
            : (bool)value == (comparison == ExpressionType.GreaterThan) ? Expression.Constant(false) : Expression.Equal(left, Expression.Constant(!(bool)value));
        return IsNullable ? Expression.AndAlso(HasValue, test) : test;
    }

    // Only an annotation rules null out. To allow for one that never comes costs time; not to would lose rows.
    private static bool MayBeNull(Expression? value) => value switch
    {
        null or ParameterExpression or ConstantExpression { Value: not null } => false,
        BinaryExpression { NodeType: ExpressionType.Coalesce } either => MayBeNull(either.Right),
        MemberExpression { Member: PropertyInfo property } member =>
            new NullabilityInfoContext().Create(property).ReadState != NullabilityState.NotNull || MayBeNull(member.Expression),
        MethodCallExpression { Object: { } text, Arguments: [] } when text.Type == typeof(string) => MayBeNull(text),
        _ => true,
    };

    private sealed class Rebinder(ParameterExpression parameter) : ExpressionVisitor
    {
        protected override Expression VisitParameter(ParameterExpression node) => node == parameter ? Row : node;
    }
}
