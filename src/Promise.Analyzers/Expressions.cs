namespace Promises.Analyzers;

/// <summary>Reads expressions as they were written, past what the compiler adds.</summary>
internal static class Expressions
{
    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var each = operation.Parent; each is not null; each = each.Parent)
        {
            yield return each;
        }
    }

    public static IOperation WithoutConversions(this IOperation operation) =>
        operation is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand.WithoutConversions() : operation;

    /// <summary>The items of a list that is written in place or as <c>params</c>; of anything else, none.</summary>
    public static IEnumerable<IOperation> Items(this IOperation list) => (list.WithoutConversions() switch
    {
        IArrayCreationOperation { Initializer: { } items } => items.ElementValues,

        // Roslyn 3.8 has no name for a collection expression, though the compiler that runs this may have.
        var other when other.Kind.ToString() == "CollectionExpression" => other.Children,
        _ => [],
    }).Select(WithoutConversions);

    /// <summary>What a method is called on, be it an instance method or an extension.</summary>
    public static IOperation? Receiver(this IInvocationOperation call) =>
        (call.Instance ?? (call.TargetMethod.IsExtensionMethod ? call.Arguments.FirstOrDefault()?.Value : null))?.WithoutConversions();

    /// <summary>The name of the method that a call names, with its type arguments.</summary>
    public static SimpleNameSyntax? MethodName(this SyntaxNode call) => (call as InvocationExpressionSyntax)?.Expression switch
    {
        MemberAccessExpressionSyntax access => access.Name,
        MemberBindingExpressionSyntax binding => binding.Name,
        var other => other as SimpleNameSyntax,
    };

    public static bool StatesTypeArguments(this IOperation call) => call.Syntax.MethodName() is GenericNameSyntax;

    /// <summary>The local, parameter, field or property that an expression names.</summary>
    public static ISymbol? Variable(this IOperation? operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation member => member.Member,
        _ => null,
    };

    /// <summary>The places where a function gives its thread back, leaving out the functions nested in it.</summary>
    public static IEnumerable<SyntaxToken> Suspensions(this SyntaxNode body) => body
        .DescendantTokens(node => node == body || node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
        .Where(token => token.IsKind(SyntaxKind.AwaitKeyword)
            || (token.IsKind(SyntaxKind.YieldKeyword) && token.Parent.IsKind(SyntaxKind.YieldReturnStatement)));
}
