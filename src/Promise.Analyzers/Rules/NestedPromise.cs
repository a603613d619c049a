namespace Promises.Analyzers.Rules;

/// <summary>The compiler took a promise or task for the plain value of another promise. The chain waits for it, but its value stays wrapped.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NestedPromise() : Rule(
    Id,
    "A promise's value is itself a promise",
    "This call gives a {0}, so the value stays wrapped. {1}.",
    OperationKind.Invocation)
{
    public const string Id = "PROM007";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        var call = (IInvocationOperation)operation;
        if (!call.TargetMethod.IsOurs() || !call.TargetMethod.IsGenericMethod || call.StatesTypeArguments())
        {
            yield break;
        }

        foreach (var argument in call.Arguments)
        {
            if (InferredValue(argument) is { } inner && (inner.IsPromise() || inner.IsTask()) && !IsValueIgnored(call))
            {
                yield return new(argument.Value.Syntax, call.Type.Display(), Advice(argument, inner));
                yield break;
            }
        }
    }

    /// <summary>The type of the result's value, if the compiler inferred it from this argument.</summary>
    private static ITypeSymbol? InferredValue(IArgumentOperation argument)
    {
        var method = ((IInvocationOperation)argument.Parent).TargetMethod;
        var declared = method.OriginalDefinition;
        var parameter = declared.Parameters[argument.Parameter.Ordinal].Type;
        var given = (parameter.ItemType() ?? parameter).Signature()?.ReturnType ?? (method.Name == "Resolve" ? parameter : null);
        if (argument.Value.Lambda() is { Symbol.IsAsync: true })
        {
            given = ValueOf(given);
        }

        var promised = ValueOf(declared.ReturnType.Signature()?.ReturnType ?? declared.ReturnType);
        return given is ITypeParameterSymbol { DeclaringMethod: not null } value && value.Is(Unlisted(promised)) ? method.TypeArguments[value.Ordinal] : null;

        static ITypeSymbol? ValueOf(ITypeSymbol? type) => (type as INamedTypeSymbol)?.TypeArguments.FirstOrDefault();

        static ITypeSymbol? Unlisted(ITypeSymbol? type) =>
            type is IArrayTypeSymbol array ? (array.ElementType.IsOur("Settlement") ? ValueOf(array.ElementType) : array.ElementType) : type;
    }

    // Before C# 13, Then(() => Oath.Delay(time)) nests. That is harmless in a chain that goes on without the value.
    private static bool IsValueIgnored(IOperation promise) => promise.Parent switch
    {
        IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation } => true,
        IConversionOperation { Type: INamedTypeSymbol { IsGenericType: false } type } => type.IsPromise() || type.IsTask() || type.IsOur("IThenable"),
        IAwaitOperation or IConditionalAccessOperation => IsValueIgnored(promise.Parent),
        IReturnOperation => promise.EnclosingFunction() is IAnonymousFunctionOperation lambda && lambda.IsOurCallback()
            && lambda.AsArgument()?.Parent is { } outer && IsValueIgnored(outer),
        IInvocationOperation { TargetMethod: { Name: "Then" or "Done" } method } next when method.IsOurs() =>
            next.Arguments.FirstOrDefault()?.Value is not { } handler || IgnoresItsParameter(handler),
        IInvocationOperation { TargetMethod: { Name: "Catch" or "Finally" or "AsTask" or "Get" } method } next when method.IsOurs() =>
            !method.ContainingType.IsGenericType || IsValueIgnored(next),
        _ => false,
    };

    private static bool IgnoresItsParameter(IOperation handler) => handler.Lambda() is { } lambda
        ? !lambda.Body.Descendants().Any(each => each is IParameterReferenceOperation use && lambda.Symbol.Parameters.Any(use.Parameter.Is))
        : handler.Type.Signature() is { Parameters.Length: 0 };

    private static string Advice(IArgumentOperation argument, ITypeSymbol inner) =>
        argument.Value.Lambda() is { Symbol.IsAsync: true } ? $"Await the {inner.Display()} before returning it"
        : inner.AsPromise() is { } plain && !plain.Is(inner) ? $"Cast the {inner.Display()} to {plain.Display()}"
        : "Give Then one handler, and put the other in a Catch unless it only rethrows";
}
