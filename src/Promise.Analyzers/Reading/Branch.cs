namespace Promises.Analyzers;

/// <summary>
/// One way for a lambda to end without throwing: a <c>return</c>, an arm of a returned <c>?:</c> or <c>switch</c>, or its closing brace.
/// Branches are read from the syntax, because a lambda that does not compile has no dependable operations.
/// </summary>
internal sealed class Branch(SyntaxNode node, ITypeSymbol? type)
{
    /// <summary>The returned expression, the bare <c>return;</c>, or the block whose end is reached.</summary>
    public SyntaxNode Node => node;

    /// <summary>The type of the returned expression. There is none for <c>null</c> and <c>default</c>, or if nothing is returned.</summary>
    public ITypeSymbol? Type => type;

    public bool ReturnsNothing => node is StatementSyntax || type?.SpecialType == SpecialType.System_Void;

    public bool HasUnknownType => type?.TypeKind == TypeKind.Error;

    public bool IsWaitedFor => type is not null && type.IsFollowed();

    public bool IsPlainValue => type is not null && !ReturnsNothing && !IsWaitedFor;

    public static IEnumerable<Branch> AllOf(AnonymousFunctionExpressionSyntax lambda, SemanticModel model) =>
        lambda.Body is BlockSyntax block ? OfBlock(block, model) : OfExpression((ExpressionSyntax)lambda.Body, model);

    /// <summary>Whether a lambda returns something to wait for on one branch, and a plain value on another.</summary>
    public static bool AreMixed(AnonymousFunctionExpressionSyntax lambda, SemanticModel model)
    {
        var branches = AllOf(lambda, model).ToList();
        return branches.Exists(branch => branch.IsWaitedFor) && branches.Exists(branch => branch.IsPlainValue);
    }

    private static List<Branch> OfBlock(BlockSyntax block, SemanticModel model)
    {
        var branches = new List<Branch>();
        var returns = block.DescendantNodes(each => !each.IsFunction()).OfType<ReturnStatementSyntax>();
        foreach (var statement in returns)
        {
            branches.AddRange(statement.Expression is { } value ? OfExpression(value, model) : [new(statement, null)]);
        }

        if (ReachesItsEnd(block, model))
        {
            branches.Add(new(block, null));
        }

        return branches;
    }

    // Asked about the whole block of a void lambda, the compiler counts the return that it adds itself, and says no.
    private static bool ReachesItsEnd(BlockSyntax block, SemanticModel model) =>
        block.Statements.Count == 0 || model.AnalyzeControlFlow(block.Statements.First(), block.Statements.Last()) is { Succeeded: true, EndPointIsReachable: true };

    private static IEnumerable<Branch> OfExpression(ExpressionSyntax value, SemanticModel model) => value.WithoutParentheses() switch
    {
        ConditionalExpressionSyntax choice => OfExpression(choice.WhenTrue, model).Concat(OfExpression(choice.WhenFalse, model)),
        SwitchExpressionSyntax choice => choice.Arms.SelectMany(arm => OfExpression(arm.Expression, model)),
        ThrowExpressionSyntax => [],

        // The compiler gives 'default' the type of whichever overload it tried.
        LiteralExpressionSyntax literal when literal.IsKind(SyntaxKind.DefaultLiteralExpression) => [new(literal, null)],
        var single => [new(single, model.GetTypeInfo(single).Type)],
    };
}
