namespace Promises.Analyzers.Rules;

/// <summary>A coroutine, an async stream or a function does nothing until something runs it, and a chain takes each for a plain value.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NeverStarted() : Rule(
    Id,
    "A callback returns something that nothing runs",
    "This {0} is taken for a plain value, so nothing runs it or waits for it. {1}.",
    OperationKind.AnonymousFunction,
    OperationKind.Argument)
{
    public const string Id = "PROM013";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        foreach (var result in Result.AllOf(operation))
        {
            if (Advice(result) is { } advice && result.IsUnread())
            {
                yield return new(result.Source.Syntax, result.Type.Display(), advice);
            }
        }
    }

    private static string? Advice(Result result)
    {
        var type = result.Type;
        var advice = type switch
        {
            _ when IsCoroutine(type) && !IsGivenACoroutine(result.Source) =>
                "Return 'coroutine.ToPromise()', from the Unity package, or make it an async Promise method",
            _ when IsNewYieldInstruction(result.Source) => "Only a coroutine can wait for it: return a promise, such as 'Oath.Delay(time, clock)'",
            { Name: "IAsyncEnumerable" } when type.IsIn("System") => "Read it with 'await foreach' in an async lambda",

            // A function that a call returns may be a way to undo the call, as with Subscribe.
            _ when StartsAPromise(type) && result.Source.Variable() is not null => "Call it, and return what it gives",
            _ when StartsAPromise(type.ItemType()) => "Give the functions to Oath.Sequence, or call each and combine the results with Promise.All",
            _ => null,
        };

        // What can be awaited is ForeignAwaitable's to report.
        return advice is null || type.IsAwaitable(result.Source) ? null : advice;
    }

    // A class that merely implements IEnumerator may be running already, as the handles of several coroutine libraries are.
    private static bool IsCoroutine(ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType is SpecialType.System_Collections_IEnumerator or SpecialType.System_Collections_Generic_IEnumerator_T;

    // Such a call may start the coroutine, and return it as a handle for stopping it.
    private static bool IsGivenACoroutine(IOperation value) =>
        value is IInvocationOperation call && call.TargetMethod.Parameters.Any(parameter => IsCoroutine(parameter.Type));

    // The instruction that StartCoroutine returns is running, and the user may not mean to wait for it. A new one has no other use.
    private static bool IsNewYieldInstruction(IOperation value) => value is IObjectCreationOperation { Type: var type }
        && (type.DerivesFrom("UnityEngine", "YieldInstruction") || type.DerivesFrom("UnityEngine", "CustomYieldInstruction"));

    private static bool StartsAPromise(ITypeSymbol? type) => type.Signature() is { } function && function.ReturnType.IsFollowed();
}
