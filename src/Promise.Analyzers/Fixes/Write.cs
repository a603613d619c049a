using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Promises.Analyzers.Fixes;

/// <summary>Writes the pieces that several fixes share, with parentheses only where they are needed.</summary>
internal static class Write
{
    public static ExpressionSyntax Await(ExpressionSyntax value) => AwaitExpression(Keyword(SyntaxKind.AwaitKeyword), Operand(value));

    public static ExpressionSyntax Cast(string type, ExpressionSyntax value) => CastExpression(ParseTypeName(type), Operand(value));

    public static ExpressionSyntax Call(ExpressionSyntax target, string method) => target is ConditionalAccessExpressionSyntax access
        ? access.WithWhenNotNull(Call(access.WhenNotNull, method)).WithoutTrivia()
        : InvocationExpression(Member(target, method));

    public static ExpressionSyntax Member(ExpressionSyntax target, string name) =>
        MemberAccessExpression(SyntaxKind.SimpleMemberAccessExpression, Operand(target), IdentifierName(name));

    public static SyntaxToken Keyword(SyntaxKind kind) => Token(TriviaList(), kind, TriviaList(Space));

    /// <summary>The shortest name by which the code at an operation knows a type.</summary>
    public static string Name(ITypeSymbol type, IOperation at)
    {
        // The library's callbacks are declared to return Promise?, and that question mark is none of the user's.
        var written = type.IsPromise() ? type.WithNullableAnnotation(NullableAnnotation.NotAnnotated) : type;
        return written.ToMinimalDisplayString(at.SemanticModel, at.Syntax.SpanStart);
    }

    /// <summary>The shortest name by which the code at an operation knows the class <c>Promise</c>.</summary>
    public static string PromiseClass(IOperation at) => Name(at.SemanticModel.Compilation.GetTypeByMetadataName("Promises.Promise")!, at);

    /// <summary>The shortest name by which the code at an operation knows the class <c>Task</c>.</summary>
    public static string TaskClass(IOperation at) => Name(at.SemanticModel.Compilation.GetTypeByMetadataName(Symbols.Tasks + ".Task")!, at);

    /// <summary>A lambda with each value that it returns rewritten.</summary>
    public static SyntaxNode Results(IAnonymousFunctionOperation lambda, Func<ExpressionSyntax, ExpressionSyntax> rewrite)
    {
        var results = lambda.DroppedValue() is { } dropped ? [dropped] : lambda.ReturnedValues().Where(value => value.Type is not null);
        return lambda.Syntax.ReplaceNodes(results.Select(value => (ExpressionSyntax)value.Syntax), (_, value) => rewrite(value).WithTriviaFrom(value));
    }

    private static ExpressionSyntax Operand(ExpressionSyntax value) =>
        value is InvocationExpressionSyntax or MemberAccessExpressionSyntax or SimpleNameSyntax or ElementAccessExpressionSyntax
            or ObjectCreationExpressionSyntax or ParenthesizedExpressionSyntax
            ? value.WithoutTrivia()
            : ParenthesizedExpression(value.WithoutTrivia());
}
