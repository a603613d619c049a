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

        // Before C# 13, Then(() => Oath.Delay(time)) nests. That is harmless in a chain that goes on without the value.
        foreach (var argument in call.Arguments)
        {
            var value = InferredValue(call.TargetMethod, argument);
            var isNested = value.IsPromise() || value.IsTask();
            if (isNested && !call.IsValueIgnored())
            {
                yield return new(argument.Value.Syntax, call.Type.Display(), Advice(argument, value!));
                yield break;
            }
        }
    }

    /// <summary>The type of the result's value, if the compiler inferred it from this argument.</summary>
    private static ITypeSymbol? InferredValue(IMethodSymbol method, IArgumentOperation argument)
    {
        var declared = method.OriginalDefinition;
        if (DeclaredInput(declared, argument) is ITypeParameterSymbol { DeclaringMethod: not null } input && input.Is(DeclaredOutput(declared)))
        {
            return method.TypeArguments[input.Ordinal];
        }

        return null;
    }

    /// <summary>The type that an argument supplies, as the method declares it: the <c>T</c> of <c>Func&lt;T&gt;</c>, or of <c>Resolve(T)</c>.</summary>
    private static ITypeSymbol? DeclaredInput(IMethodSymbol declared, IArgumentOperation argument)
    {
        var parameter = declared.Parameters[argument.Parameter.Ordinal].Type;
        var callback = (parameter.ItemType() ?? parameter).Signature();
        if (callback is null)
        {
            return declared.Name == "Resolve" ? parameter : null;
        }

        var isAsync = argument.Value.Lambda() is { Symbol.IsAsync: true };
        return isAsync ? FirstTypeArgument(callback.ReturnType) : callback.ReturnType;
    }

    /// <summary>The <c>T</c> of a method's <c>Promise&lt;T&gt;</c>, <c>Promise&lt;T[]&gt;</c> or <c>Promise&lt;Settlement&lt;T&gt;[]&gt;</c>.</summary>
    private static ITypeSymbol? DeclaredOutput(IMethodSymbol declared)
    {
        // Promisify gives a function that returns the promise.
        var promise = declared.ReturnType.Signature()?.ReturnType ?? declared.ReturnType;
        var value = FirstTypeArgument(promise);
        if (value is not IArrayTypeSymbol { ElementType: var item })
        {
            return value;
        }

        return item.IsOur("Settlement") ? FirstTypeArgument(item) : item;
    }

    private static ITypeSymbol? FirstTypeArgument(ITypeSymbol type) => (type as INamedTypeSymbol)?.TypeArguments.FirstOrDefault();

    private static string Advice(IArgumentOperation argument, ITypeSymbol inner)
    {
        if (argument.Value.Lambda() is { Symbol.IsAsync: true })
        {
            return $"Await the {inner.Display()} before returning it";
        }

        if (inner.AsPromise() is { } baseType && !baseType.Is(inner))
        {
            return $"Cast the {inner.Display()} to {baseType.Display()}";
        }

        return "Give Then one handler, and put the other in a Catch unless it only rethrows";
    }
}
