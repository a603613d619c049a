using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Promises.Analyzers.Fixes;

/// <summary>Writes the pieces that several fixes share, with parentheses only where they are needed.</summary>
internal static class Write
{
    public static ExpressionSyntax Await(ExpressionSyntax value) => AwaitExpression(Keyword(SyntaxKind.AwaitKeyword), Operand(value));

    public static ExpressionSyntax Cast(string type, ExpressionSyntax value) => CastExpression(ParseTypeName(type), Operand(value));

    public static ExpressionSyntax Call(ExpressionSyntax target, string method) => target is ConditionalAccessExpressionSyntax access
        ? access.WithWhenNotNull(Call(access.WhenNotNull, method)).WithoutTrivia()
        : InvocationExpression(MemberAccessExpression(SyntaxKind.SimpleMemberAccessExpression, Operand(target), IdentifierName(method)));

    public static SyntaxToken Keyword(SyntaxKind kind) => Token(TriviaList(), kind, TriviaList(Space));

    /// <summary>The shortest name by which the code at an operation knows a type.</summary>
    public static string Name(ITypeSymbol type, IOperation at) =>
        type.WithNullableAnnotation(type.IsPromise() ? NullableAnnotation.NotAnnotated : type.NullableAnnotation)
            .ToMinimalDisplayString(at.SemanticModel, at.Syntax.SpanStart);

    /// <summary>A lambda with each value that it returns rewritten.</summary>
    public static SyntaxNode Results(IAnonymousFunctionOperation lambda, Func<ExpressionSyntax, ExpressionSyntax> rewrite)
    {
        var results = lambda.DroppedValue() is { } dropped ? [dropped] : lambda.ReturnedValues().Where(value => value.Type is not null);
        return lambda.Syntax.ReplaceNodes(results.Select(value => (ExpressionSyntax)value.Syntax), (_, value) => rewrite(value).WithTriviaFrom(value));
    }

    public static bool IsInAsyncFunction(SyntaxNode node) =>
        node.Ancestors().FirstOrDefault(each => each is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or MemberDeclarationSyntax) switch
        {
            AnonymousFunctionExpressionSyntax lambda => lambda.AsyncKeyword != default,
            LocalFunctionStatementSyntax local => local.Modifiers.Any(SyntaxKind.AsyncKeyword),
            MemberDeclarationSyntax member => member is GlobalStatementSyntax || member.Modifiers.Any(SyntaxKind.AsyncKeyword),
            _ => false,
        };

    private static ExpressionSyntax Operand(ExpressionSyntax value) =>
        value is InvocationExpressionSyntax or MemberAccessExpressionSyntax or SimpleNameSyntax or ElementAccessExpressionSyntax
            or ObjectCreationExpressionSyntax or ParenthesizedExpressionSyntax
            ? value.WithoutTrivia()
            : ParenthesizedExpression(value.WithoutTrivia());
}
