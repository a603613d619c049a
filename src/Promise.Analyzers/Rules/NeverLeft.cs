namespace Promises.Analyzers.Rules;

/// <summary>
/// A thread leaves a scheduler only when the result of <c>Enter</c> is disposed, so dropping that result leaves it entered for good.
/// <c>BindToThread</c> is meant to last, and is not checked.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NeverLeft() : Rule(
    Id,
    "The result of Enter is never disposed",
    "Nothing disposes the result of Enter, so this thread stays entered for good. "
        + "Write 'using (scheduler.Enter())', or call a loop's BindToThread() to keep it on this thread.",
    OperationKind.Invocation)
{
    public const string Id = "PROM016";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        if (!operation.IsCallOf("PromiseScheduler", "Enter"))
        {
            yield break;
        }

        if (operation.EnclosingFunction() is IAnonymousFunctionOperation lambda && lambda.IsOnlyExamined())
        {
            yield break;
        }

        var result = operation.Parent as IConditionalAccessOperation ?? operation;
        if (result.Parent is IExpressionStatementOperation || IsKeptButNeverDisposed(result) || IsReturnedUnread(result))
        {
            yield return new(operation.Syntax);
        }
    }

    private static bool IsKeptButNeverDisposed(IOperation result)
    {
        if (result.Declarator() is not { Syntax.Parent.Parent: LocalDeclarationStatementSyntax declaration } local)
        {
            return false;
        }

        return declaration.UsingKeyword == default && !local.Uses().Any();
    }

    // As in Then(() => loop.Enter()).Then(...), which is often meant to move the chain to the loop.
    private static bool IsReturnedUnread(IOperation result) =>
        result.EnclosingFunction() is { } callback && Result.AllOf(callback).Any(each => each.Source == result && each.IsUnread());
}
