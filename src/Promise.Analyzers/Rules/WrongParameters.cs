namespace Promises.Analyzers.Rules;

/// <summary>
/// Explains a compiler error. For a callback with too few or too many parameters, the compiler names one delegate type of
/// many and does not say what the parameters are for.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class WrongParameters() : Rule(
    Id,
    "A callback has the wrong number of parameters",
    "{0} passes {1} to this callback. Write '{2} => ...'.",
    OperationKind.Invalid)
{
    public const string Id = "PROM103";

    /// <summary>The signature nearest to a callback's own, if no overload takes a callback with its number of parameters.</summary>
    internal static IMethodSymbol? NearestSignature(FailedCall call, ArgumentSyntax callback)
    {
        var counts = call.ParameterCounts(callback);
        var signatures = call.SignaturesFor(callback).ToList();
        if (counts.Count == 0 || signatures.Exists(signature => counts.Contains(signature.Parameters.Length)))
        {
            return null;
        }

        return signatures.OrderBy(signature => Math.Abs(signature.Parameters.Length - counts[0])).FirstOrDefault();
    }

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        if (FailedCall.At(operation.Syntax, operation.SemanticModel) is not { } call || FollowsAFailedCall(call))
        {
            yield break;
        }

        foreach (var argument in call.Arguments)
        {
            if (NearestSignature(call, argument) is { } signature && !IsMissingValue(call, argument))
            {
                var parameters = signature.Parameters.Select(parameter => Describe(call, parameter)).ToList();
                var meanings = parameters.Count == 0 ? "nothing" : string.Join(" and ", parameters.Select(each => each.Meaning));
                var names = string.Join(", ", parameters.Select(each => each.Name));
                yield return new(argument.Expression, Subject(call), meanings, parameters.Count == 1 ? names : $"({names})");
            }
        }
    }

    // After a failed link, the promise's type is only the compiler's guess.
    private static bool FollowsAFailedCall(FailedCall call)
    {
        var earlier = call.Receiver();
        while (earlier is IInvocationOperation link)
        {
            earlier = link.Receiver();
        }

        return earlier is IInvalidOperation;
    }

    // The handler is right to take a value, and MissingValue points at the link that dropped it.
    private static bool IsMissingValue(FailedCall call, ArgumentSyntax argument) =>
        argument == call.Arguments[0] && MissingValue.HandlerTakesAValue(call) && MissingValue.DroppingLink(call.Receiver()) is not null;

    private static string Subject(FailedCall call)
    {
        var hasNoValue = call.Name is "Then" or "Done" && call.Receiver() is { } promise && promise.Type.IsPlainPromise();
        return hasNoValue ? $"On a Promise with no value, {call.Name}" : call.Name;
    }

    private static (string Name, string Meaning) Describe(FailedCall call, IParameterSymbol parameter) => (call.Name, parameter.Type.Name) switch
    {
        (_, "CancellationToken") => ("token", "a CancellationToken"),
        ("Catch", _) or (_, "Exception") => ("error", "the exception"),
        ("Retry", _) => ("attempt", "the number of the attempt"),
        ("Then" or "Done", _) => ("value", parameter.Type.IsTupleType ? "the values as one tuple" : "the promise's value"),
        ("Reduce", _) when parameter.Ordinal == 0 => ("sum", "the result so far"),
        (_, "PromiseScope") => ("scope", "the PromiseScope"),
        (_, "TimeProvider") => ("time", "a TimeProvider"),
        (_, "Deferred") => ("deferred", "a Deferred"),
        (_, "IResolveFieldContext") => ("context", "the field's context"),
        _ when parameter.Type is ITypeParameterSymbol => ("item", "the item"),
        _ => ($"arg{parameter.Ordinal + 1}", $"an argument of type {parameter.Type.Display()}"),
    };
}
