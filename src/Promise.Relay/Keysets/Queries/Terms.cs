using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace Promises.Relay;

/// <summary>Builds the expressions inside a query's lambdas: parameters, comparisons, and a user's lambda applied to a row.</summary>
internal static class Terms
{
    public static bool AdmitsNull(Type type) => !type.IsValueType || Nullable.GetUnderlyingType(type) is not null;

    public static Type NullableOf(Type type) => AdmitsNull(type) ? type : typeof(Nullable<>).MakeGenericType(type);

    public static Expression AsNullable(Expression value) => Convert(value, NullableOf(value.Type));

    public static Expression Convert(Expression value, Type type) => value.Type == type ? value : Expression.Convert(value, type);

    /// <summary>A value that becomes a parameter of the statement. A constant would become a part of its text, and be compiled anew for each value.</summary>
    public static Expression Parameter(object? value, Type type)
    {
        var box = (IStrongBox)Activator.CreateInstance(typeof(StrongBox<>).MakeGenericType(type))!;
        box.Value = value;
        return Expression.Field(Expression.Constant(box), nameof(StrongBox<>.Value));
    }

    /// <summary>Compares two values of one type.</summary>
    /// <remarks>
    /// C# has no &lt; for a string, a bool or most typed ids. An expression may name any method as its operator, though,
    /// and a database is given the plain comparison whatever that method is.
    /// </remarks>
    public static Expression Compare(Expression left, ExpressionType comparison, Expression right)
    {
        var method = typeof(Operators<>).MakeGenericType(left.Type).GetMethod(comparison.ToString());
        return Expression.MakeBinary(comparison, left, right, liftToNull: false, method);
    }

    public static Expression Equal(Expression left, Expression right) => Compare(left, ExpressionType.Equal, right);

    public static Expression IsNull(Expression value) => Equal(value, Expression.Constant(null, value.Type));

    public static Expression HasValue(Expression value) => Compare(value, ExpressionType.NotEqual, Expression.Constant(null, value.Type));

    public static Expression All(IEnumerable<Expression> tests) => tests.DefaultIfEmpty(Expression.Constant(true)).Aggregate(Expression.AndAlso);

    public static Expression Any(IEnumerable<Expression> tests) => tests.DefaultIfEmpty(Expression.Constant(false)).Aggregate(Expression.OrElse);

    /// <summary>The body of a lambda, with an expression in place of its parameter.</summary>
    public static Expression Apply(LambdaExpression lambda, Expression argument) => new Substitution(lambda.Parameters[0], argument).Visit(lambda.Body);

    /// <summary>Whether an expression needs the parameter of a lambda around it, and so cannot be evaluated alone.</summary>
    public static bool UsesParameter(Expression value)
    {
        var finder = new ParameterFinder();
        finder.Visit(value);
        return finder.Free.Count > 0;
    }

    /// <summary>What the comparisons mean to a provider that runs them in .NET. They agree with its <c>OrderBy</c>.</summary>
    private static class Operators<T>
    {
        public static bool Equal(T left, T right) => left is IComparable ? Comparer<T>.Default.Compare(left, right) == 0 : Equals(left, right);

        public static bool NotEqual(T left, T right) => !Equal(left, right);

        public static bool LessThan(T left, T right) => Comparer<T>.Default.Compare(left, right) < 0;

        public static bool GreaterThan(T left, T right) => Comparer<T>.Default.Compare(left, right) > 0;

        public static bool LessThanOrEqual(T left, T right) => !GreaterThan(left, right);

        public static bool GreaterThanOrEqual(T left, T right) => !LessThan(left, right);
    }

    private sealed class Substitution(ParameterExpression parameter, Expression argument) : ExpressionVisitor
    {
        protected override Expression VisitParameter(ParameterExpression node) => node == parameter ? argument : node;

        // "new Brief { Id = row.Id }.Id" becomes "row.Id", which a provider can translate.
        protected override Expression VisitMember(MemberExpression node)
        {
            var owner = Visit(node.Expression);
            var name = node.Member.Name;
            var assigned = owner switch
            {
                MemberInitExpression made => made.Bindings.OfType<MemberAssignment>().FirstOrDefault(each => each.Member.Name == name)?.Expression,
                NewExpression { Members: { } members } made => made.Arguments.Where((_, i) => members[i].Name == name).FirstOrDefault(),
                _ => null,
            };
            return assigned is null ? node.Update(owner) : Convert(assigned, node.Type);
        }
    }

    private sealed class ParameterFinder : ExpressionVisitor
    {
        public HashSet<ParameterExpression> Free { get; } = [];

        protected override Expression VisitParameter(ParameterExpression node)
        {
            Free.Add(node);
            return node;
        }

        protected override Expression VisitLambda<TDelegate>(Expression<TDelegate> node)
        {
            Visit(node.Body);
            Free.ExceptWith(node.Parameters);
            return node;
        }
    }
}
