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
    public static IOperation? Receiver(this IInvocationOperation call)
    {
        var receiver = call.TargetMethod.IsExtensionMethod ? call.Arguments.FirstOrDefault()?.Value : call.Instance;
        return receiver?.WithoutConversions();
    }

    /// <summary>Whether an operation calls that method of that type of the library.</summary>
    public static bool IsCallOf(this IOperation? operation, string type, string method) =>
        operation is IInvocationOperation { TargetMethod: var target } && target.Name == method && target.ContainingType.IsOur(type);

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

    /// <summary>The local whose declaration has this operation as its initial value.</summary>
    public static IVariableDeclaratorOperation? Declarator(this IOperation value) =>
        (value.Parent as IVariableInitializerOperation)?.Parent as IVariableDeclaratorOperation;

    /// <summary>Each mention of a local after its declaration.</summary>
    public static IEnumerable<IOperation> Uses(this IVariableDeclaratorOperation declarator) => declarator.WholeMember()
        .OfType<ILocalReferenceOperation>()
        .Where(use => use.Local.Is(declarator.Symbol) && use.Syntax.SpanStart >= declarator.Syntax.Span.End);

    public static bool IsDeclaredWithVar(this IVariableDeclaratorOperation declarator) =>
        declarator.Syntax.Parent is VariableDeclarationSyntax { Type.IsVar: true };

    /// <summary>Every operation of the method, property or initializer that holds this one.</summary>
    public static IEnumerable<IOperation> WholeMember(this IOperation operation) => operation.Ancestors().Last().Descendants();

    public static ExpressionSyntax WithoutParentheses(this ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax outer ? outer.Expression.WithoutParentheses() : expression;

    /// <summary>The number by which the user knows a line, which in a .razor file is not that of the generated code.</summary>
    public static int Line(this Location location) => location.GetMappedLineSpan().StartLinePosition.Line + 1;

    public static IReadOnlyList<ParameterSyntax> Parameters(this LambdaExpressionSyntax lambda) => lambda switch
    {
        SimpleLambdaExpressionSyntax simple => [simple.Parameter],
        _ => [.. ((ParenthesizedLambdaExpressionSyntax)lambda).ParameterList.Parameters],
    };

    public static bool IsFunction(this SyntaxNode node) => node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;

    /// <summary>Whether an <c>await</c> may stand where this node does.</summary>
    public static bool IsInAsyncFunction(this SyntaxNode node) =>
        node.Ancestors().FirstOrDefault(each => each.IsFunction() || each is MemberDeclarationSyntax) switch
        {
            AnonymousFunctionExpressionSyntax lambda => lambda.AsyncKeyword != default,
            LocalFunctionStatementSyntax local => local.Modifiers.Any(SyntaxKind.AsyncKeyword),
            MemberDeclarationSyntax member => member is GlobalStatementSyntax || member.Modifiers.Any(SyntaxKind.AsyncKeyword),
            _ => false,
        };

    /// <summary>The places where a function gives its thread back, leaving out the functions nested in it.</summary>
    public static IEnumerable<SyntaxToken> Suspensions(this SyntaxNode body) => body
        .DescendantTokens(node => node == body || !node.IsFunction())
        .Where(token => token.IsKind(SyntaxKind.AwaitKeyword)
            || (token.IsKind(SyntaxKind.YieldKeyword) && token.Parent.IsKind(SyntaxKind.YieldReturnStatement)));
}
