namespace Promises.Analyzers.Rules;

/// <summary>The scope of <c>Enter</c> belongs to the thread, which goes on to other work at an <c>await</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ScopeAcrossAwait() : Rule(
    Id,
    "A scheduler's scope is open across an await",
    "This scope is still open at the '{0}' on line {1}, so the thread stays entered while it does other work. "
        + "Start the work inside the scope and wait after it, or move to the scheduler with 'await scheduler.SwitchTo()'.",
    OperationKind.Invocation)
{
    public const string Id = "PROM002";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        if (operation is not IInvocationOperation { TargetMethod: { Name: "Enter" } method } || !method.ContainingType.IsOur("PromiseScheduler"))
        {
            return [];
        }

        return SuspensionsInScope(operation).Take(1).Select(token => new Finding(
            operation.Syntax,
            token.IsKind(SyntaxKind.AwaitKeyword) ? "await" : "yield return",
            token.GetLocation().GetMappedLineSpan().StartLinePosition.Line + 1));
    }

    private static IEnumerable<SyntaxToken> SuspensionsInScope(IOperation enter)
    {
        var user = enter.Ancestors().FirstOrDefault(each => each is not (IConversionOperation or IConditionalAccessOperation or IConditionalOperation));
        if (user is IUsingOperation statement)
        {
            return statement.Body.Syntax.Suspensions();
        }

        if (user?.Parent is not IVariableDeclaratorOperation { Syntax.Parent.Parent: { } declaration } scope)
        {
            return [];
        }

        var (extent, endsItself) = declaration switch
        {
            LocalDeclarationStatementSyntax { Parent: GlobalStatementSyntax top } local => (top.Parent!, local.UsingKeyword != default),
            LocalDeclarationStatementSyntax local => (local.Parent!, local.UsingKeyword != default),
            _ => (declaration, declaration is UsingStatementSyntax),
        };
        var disposal = enter.Ancestors().Last().Descendants().OfType<IInvocationOperation>()
            .FirstOrDefault(call => call.TargetMethod.Name == "Dispose" && IsCalledOn(call, scope.Symbol));
        var end = disposal?.Syntax.SpanStart ?? (endsItself ? extent.Span.End : 0);
        return extent.Suspensions().Where(token => token.SpanStart > enter.Syntax.Span.End && token.SpanStart < end && IsInSameFunction(token, extent));
    }

    private static bool IsCalledOn(IInvocationOperation call, ILocalSymbol local) =>
        (call.Parent is IConditionalAccessOperation access ? access.Operation : call.Instance).Variable().Is(local);

    // The types that follow top-level statements share their parent.
    private static bool IsInSameFunction(SyntaxToken token, SyntaxNode extent) =>
        extent is not CompilationUnitSyntax || token.Parent!.FirstAncestorOrSelf<GlobalStatementSyntax>() is not null;
}
