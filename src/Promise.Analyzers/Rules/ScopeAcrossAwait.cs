namespace Promises.Analyzers.Rules;

/// <summary><c>Enter</c> acts on the thread and not on the method, and at an <c>await</c> the thread goes on to run other code.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ScopeAcrossAwait() : Rule(
    Id,
    "A scheduler stays entered across an await",
    "This Enter is still open at the '{0}' on line {1}, so the thread stays entered while it does other work. "
        + "Start the work inside the using and wait after it, or move to the scheduler with 'await scheduler.SwitchTo()'.",
    OperationKind.Invocation)
{
    public const string Id = "PROM002";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        if (!operation.IsCallOf("PromiseScheduler", "Enter"))
        {
            yield break;
        }

        var first = SuspensionsWhileEntered(operation).FirstOrDefault();
        if (first != default)
        {
            var keyword = first.IsKind(SyntaxKind.AwaitKeyword) ? "await" : "yield return";
            yield return new(operation.Syntax, keyword, first.GetLocation().Line());
        }
    }

    private static IEnumerable<SyntaxToken> SuspensionsWhileEntered(IOperation enter)
    {
        var user = enter.Ancestors().FirstOrDefault(each => each is not (IConversionOperation or IConditionalAccessOperation or IConditionalOperation));
        if (user is IUsingOperation statement)
        {
            return statement.Body.Syntax.Suspensions();
        }

        if (user?.Parent is not IVariableDeclaratorOperation { Syntax.Parent.Parent: { } declaration } local)
        {
            return [];
        }

        var extent = Extent(declaration);
        var end = FirstDisposal(local)?.SpanStart;
        if (end is null && IsUsing(declaration))
        {
            end = extent.Span.End;
        }

        // With no end in sight, the result may be disposed elsewhere, and before any await.
        if (end is null)
        {
            return [];
        }

        return extent.Suspensions().Where(token => token.SpanStart > enter.Syntax.Span.End && token.SpanStart < end && IsInSameFunction(token, extent));
    }

    /// <summary>The code in which a declaration's local exists.</summary>
    private static SyntaxNode Extent(SyntaxNode declaration) => declaration switch
    {
        LocalDeclarationStatementSyntax { Parent: GlobalStatementSyntax top } => top.Parent!,
        LocalDeclarationStatementSyntax local => local.Parent!,
        _ => declaration,
    };

    private static bool IsUsing(SyntaxNode declaration) =>
        declaration is UsingStatementSyntax || (declaration is LocalDeclarationStatementSyntax local && local.UsingKeyword != default);

    private static SyntaxNode? FirstDisposal(IVariableDeclaratorOperation local) => local.Uses()
        .Select(use => use.Parent is IConditionalAccessOperation access ? access.WhenNotNull : use.Parent)
        .FirstOrDefault(user => user is IInvocationOperation { TargetMethod.Name: "Dispose" })
        ?.Syntax;

    // The types that follow top-level statements share their parent.
    private static bool IsInSameFunction(SyntaxToken token, SyntaxNode extent) =>
        extent is not CompilationUnitSyntax || token.Parent!.FirstAncestorOrSelf<GlobalStatementSyntax>() is not null;
}
