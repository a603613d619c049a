namespace Promises.Analyzers.Rules;

/// <summary>
/// The library waits for what a callback returns, but a callback that compiled as void returns nothing. A resolver's
/// <c>onCancel</c> has one type, so one void callback makes them all void.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DroppedTask() : Rule(
    Id,
    "A void callback drops a task",
    "This callback compiles as void, so nothing waits for its work or sees it fail. {0}.",
    OperationKind.AnonymousFunction)
{
    public const string Id = "PROM010";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        var lambda = (IAnonymousFunctionOperation)operation;
        if (!lambda.Symbol.ReturnsVoid || !lambda.IsOurCallback())
        {
            yield break;
        }

        if (lambda.Symbol.IsAsync || DropsAnAwaitable(lambda))
        {
            var advice = lambda.IsCancelCallback()
                ? "Make every onCancel callback of this resolver async, as in 'async () => await ...', or give it only one"
                : "Handle the failure yourself, as in 'task.ToPromise().Catch(...)'";
            yield return new(lambda.Syntax, advice);
        }
    }

    // A dropped promise is FloatingPromise's to report.
    private static bool DropsAnAwaitable(IAnonymousFunctionOperation lambda) =>
        lambda.DroppedValue() is { Type: { } type } value && !type.IsPromise() && type.IsAwaitable(value);
}
