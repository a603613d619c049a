namespace Promises.Analyzers.Rules;

/// <summary>
/// Explains a compiler error. When a link gives a plain <c>Promise</c>, the compiler complains further on, where the value is wanted.
/// This rule starts at that place, and walks back along the chain to the link that dropped the value.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MissingValue() : Rule(
    Id,
    "A link drops the value that later code needs",
    "This {0} drops the value that line {1} needs, because {2}.",
    OperationKind.Invalid,
    OperationKind.Conversion,
    OperationKind.Await,
    OperationKind.Invocation)
{
    public const string Id = "PROM101";

    /// <summary>The call at which a plain promise's chain last had a value, or could have had one.</summary>
    internal static IInvocationOperation? DroppingLink(IOperation? promise)
    {
        if (promise is null || !promise.Type.IsPlainPromise())
        {
            return null;
        }

        if (promise is ILocalReferenceOperation local)
        {
            return DroppingLink(InitialValue(local));
        }

        if (promise is not IInvocationOperation call || !call.TargetMethod.IsOurs())
        {
            return null;
        }

        // These two pass a value on, so if they were given none, it was lost earlier.
        if (call.TargetMethod.Name is "Catch" or "Finally" && call.Receiver() is { } earlier && earlier.Type.IsPlainPromise())
        {
            return DroppingLink(earlier);
        }

        return Cause(call) is null ? null : call;
    }

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        // MismatchedRecovery warns of its links whether or not the value is needed.
        if (DroppingLink(PromiseAskedForItsValue(operation)) is { } link && MismatchedRecovery.Find(link) is null)
        {
            var needer = operation.Syntax.MethodName() ?? operation.Syntax;
            yield return new(link.Syntax.MethodName() ?? link.Syntax, link.TargetMethod.Name, needer.GetLocation().Line(), Cause(link)!);
        }
    }

    /// <summary>The promise that an operation asks for a value. If that promise is a plain one, the operation does not compile.</summary>
    private static IOperation? PromiseAskedForItsValue(IOperation operation) => operation switch
    {
        IInvalidOperation when FailedCall.At(operation.Syntax, operation.SemanticModel) is { } call => HandlerTakesAValue(call) ? call.Receiver() : null,
        IConversionOperation { Syntax: not (CastExpressionSyntax or BinaryExpressionSyntax) } conversion when conversion.Type.IsPromise() =>
            conversion.Type.IsPlainPromise() ? null : conversion.Operand,
        IAwaitOperation wait when IsUsedAsAValue(wait) => wait.Operation,
        IInvocationOperation get when get.IsCallOf("Promise", "Get") && IsUsedAsAValue(get) => get.Instance,
        _ => null,
    };

    internal static bool HandlerTakesAValue(FailedCall call)
    {
        if (call.Name is not ("Then" or "Done") || call.Arguments.Count == 0 || call.Arguments[0].NameColon is not null)
        {
            return false;
        }

        var counts = call.ParameterCounts(call.Arguments[0]);
        return counts.Contains(1) && !counts.Contains(0);
    }

    private static bool IsUsedAsAValue(IOperation operation) => operation.Syntax.Parent
        is EqualsValueClauseSyntax or AssignmentExpressionSyntax or ArgumentSyntax or ReturnStatementSyntax
        or BinaryExpressionSyntax or InterpolationSyntax or ParenthesizedExpressionSyntax or ForEachStatementSyntax;

    // A local whose type is written out as Promise has dropped the value itself.
    private static IOperation? InitialValue(ILocalReferenceOperation use) => use.WholeMember()
        .OfType<IVariableDeclaratorOperation>()
        .FirstOrDefault(local => local.Symbol.Is(use.Local) && local.IsDeclaredWithVar() && local.Syntax.Span.End <= use.Syntax.SpanStart)
        ?.GetVariableInitializer()?.Value;

    /// <summary>Why a call gives no value, and what to write. There is no answer for a call that never has one.</summary>
    private static string? Cause(IInvocationOperation call) => call.TargetMethod.Name switch
    {
        "Catch" or "Then" when call.Handler("onRejected") is not null && MismatchedRecovery.ValueOnSuccess(call) is { } value =>
            $"its rejection handler does not return {value.Display()}. "
                + $"Have that handler return {value.Display()} or throw, or handle the failure at the end of the chain",
        "Then" => "its handler returns no value. Return the value from the handler, or take no value from this link",
        "All" when HasMixedInputs(call) => "its inputs do not share one value type. Promise.Join gives a tuple of different types",
        "Race" or "Any" or "First" when HasMixedInputs(call) =>
            "its inputs do not share one value type. Bring them to one type with Then, or for a time limit use Oath.Timeout",
        _ when HasMixedBranches(call) => "its callback returns a promise on one branch and a plain value on another. Wrap the value in Promise.Resolve(...)",
        _ => null,
    };

    // MapLimit has an overload that takes any result, so there such a callback compiles.
    private static bool HasMixedBranches(IInvocationOperation call) => call.Arguments
        .Select(argument => argument.Value.Lambda()?.Syntax)
        .OfType<AnonymousFunctionExpressionSyntax>()
        .Any(lambda => Branch.AreMixed(lambda, call.SemanticModel));

    private static bool HasMixedInputs(IInvocationOperation call)
    {
        var inputs = call.Arguments.Take(1).SelectMany(list => list.Value.Items()).ToList();
        var hasAValue = inputs.Exists(input => input.Type.PromisedValue() is not null);
        return hasAValue && inputs.Exists(input => !input.Type.Is(inputs[0].Type));
    }
}
