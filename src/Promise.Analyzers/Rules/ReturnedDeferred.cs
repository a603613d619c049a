namespace Promises.Analyzers.Rules;

/// <summary>A deferred holds a promise but is not one, so a chain takes it for a plain value. The same goes for a <c>TaskCompletionSource</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ReturnedDeferred() : Rule(
    Id,
    "A deferred is given in place of its promise",
    "A {0} is taken for a plain value, so nothing waits for it to settle. Give its '.{1}'.",
    OperationKind.AnonymousFunction,
    OperationKind.Argument)
{
    public const string Id = "PROM011";

    /// <summary>The name of the property that holds what can be waited for, if the type is a deferred of either kind.</summary>
    internal static string? PropertyToWaitFor(ITypeSymbol type)
    {
        if (type.IsOur("Deferred"))
        {
            return "Promise";
        }

        return type.DerivesFrom(Symbols.Tasks, "TaskCompletionSource") ? "Task" : null;
    }

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        foreach (var result in Result.AllOf(operation))
        {
            // A resolver is handed a deferred to pass on, as in new Promise(deferred => Register(deferred)), and may get it back.
            var isResolver = result.Call is IObjectCreationOperation;
            if (PropertyToWaitFor(result.Type) is { } property && !isResolver && result.IsUnread())
            {
                yield return new(result.Source.Syntax, result.Type.Display(), property);
            }
        }
    }
}
