namespace Promises.Analyzers.Rules;

/// <summary>A statement makes a promise and leaves it, so nothing waits for it or handles its failure.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FloatingPromise() : Rule(
    Id,
    "A promise is left floating",
    "Nothing waits for this promise or handles its failure{0}. {1}, end it with Done() or Catch, or discard it with '_ ='.",
    OperationKind.ExpressionStatement)
{
    public const string Id = "PROM001";

    /// <summary>Whether an expression makes a promise that something has yet to wait for or end.</summary>
    internal static bool Floats(IOperation expression) => expression.Type.IsPromise() && expression switch
    {
        IConditionalAccessOperation access => Floats(access.WhenNotNull),
        IInvocationOperation call => !IsEnded(call) && !call.TargetMethod.HandsBackAStoredValue() && !ChecksASubstitute(call),
        _ => expression is IObjectCreationOperation,
    };

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        var expression = ((IExpressionStatementOperation)operation).Operation;
        if (!Floats(expression))
        {
            yield break;
        }

        var lambda = operation.EnclosingFunction() as IAnonymousFunctionOperation;
        if (lambda is not null && (lambda.IsOnlyExamined() || PromiseForTask.IsDroppedByTaskTaker(lambda)))
        {
            yield break;
        }

        yield return lambda?.DroppedValue() == expression
            ? new(expression.Syntax, ", because the lambda's delegate type returns void", "Use a delegate type that returns it")
            : new(expression.Syntax, "", "Return or await it");
    }

    private static bool IsEnded(IInvocationOperation call) => call.TargetMethod.IsOurs() && call.TargetMethod.Name switch
    {
        "Catch" or "MarkHandled" => true,
        "Then" => call.Handler("onRejected") is { } onRejected && !AlwaysThrows(onRejected),
        "Finally" => call.Receiver() is IInvocationOperation earlier && IsEnded(earlier),

        // A scope waits for the work that it starts, and takes its failure.
        "Start" => call.TargetMethod.ContainingType.IsOur("PromiseScope"),
        _ => false,
    };

    private static bool AlwaysThrows(IOperation handler) =>
        handler.Lambda()?.Syntax is AnonymousFunctionExpressionSyntax lambda && !Branch.AllOf(lambda, handler.SemanticModel).Any();

    // substitute.Received().Save() asks whether Save was called, and makes no promise.
    private static bool ChecksASubstitute(IInvocationOperation call) =>
        call.Receiver() is IInvocationOperation earlier && earlier.TargetMethod.IsIn("NSubstitute");
}
