namespace Promises.Analyzers.Rules;

/// <summary><c>GetAwaiter</c> is a pattern that only the compiler sees, so at run time such a result is a plain value.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ForeignAwaitable() : Rule(
    Id,
    "An awaitable is not waited for",
    "A {0} can be awaited, but is no promise, thenable or task, so it is taken for a plain value and nothing waits for it. "
        + "Await it in an async lambda: 'async () => await ...'.",
    OperationKind.AnonymousFunction,
    OperationKind.Argument)
{
    public const string Id = "PROM006";

    private protected override IEnumerable<Finding> Check(IOperation operation) => Result.AllOf(operation)
        .Where(result => !result.Type.IsFollowed() && result.Type.IsAwaitable(result.Source))
        .Select(result => new Finding(result.Source.Syntax, result.Type.Display()));
}
