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

    /// <summary>Whether an expression makes a promise that still needs an owner.</summary>
    internal static bool Floats(IOperation expression) => expression.Type.IsPromise() && expression switch
    {
        IConditionalAccessOperation access => Floats(access.WhenNotNull),
        IInvocationOperation call => !IsEnded(call) && !HandsBackAStoredValue(call.TargetMethod) && !ChecksASubstitute(call),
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
        if (lambda is not null && (IsOnlyQuoted(lambda) || IsExpectedToThrow(lambda) || PromiseForTask.IsDroppedByTaskTaker(lambda)))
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
        "Finally" => call.Receiver() is IInvocationOperation earlier && IsEnded(earlier),

        // A scope waits for the work that it starts, and takes its failure.
        "Start" => call.TargetMethod.ContainingType.IsOur("PromiseScope"),
        _ => false,
    };

    // Dequeue, Interlocked.Exchange and Assert.IsType know nothing of promises, and start none.
    private static bool HandsBackAStoredValue(IMethodSymbol method) =>
        method.MethodKind != MethodKind.DelegateInvoke && method.OriginalDefinition.ReturnType is ITypeParameterSymbol;

    private static bool ChecksASubstitute(IInvocationOperation call) =>
        call.Receiver() is IInvocationOperation earlier && earlier.TargetMethod.IsIn("NSubstitute");

    private static bool IsOnlyQuoted(IAnonymousFunctionOperation lambda) =>
        lambda.Parent.Type is { Name: "Expression" } type && type.IsIn("System.Linq.Expressions");

    // Assert.Throws and its kin test the call itself, which gives no promise when it throws.
    private static bool IsExpectedToThrow(IAnonymousFunctionOperation lambda) => lambda.Taker()?.Name.Contains("Throw") == true;
}
