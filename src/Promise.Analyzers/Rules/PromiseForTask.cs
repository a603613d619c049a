namespace Promises.Analyzers.Rules;

/// <summary>A framework that waits only for tasks is given a promise, in a way that compiles.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class PromiseForTask() : Rule(
    Id,
    "A promise is given where a task is due",
    "{0}. Return 'promise.AsTask()', or await the promise in an async lambda.",
    OperationKind.Argument)
{
    public const string Id = "PROM009";

    /// <summary>Whether a lambda drops its promise by binding to a void overload, beside one that would wait for a task.</summary>
    internal static bool IsDroppedByTaskTaker(IAnonymousFunctionOperation lambda)
    {
        var dropsAPromise = lambda.DroppedValue() is { } value && FloatingPromise.Floats(value);
        if (!dropsAPromise || lambda.IsOnlyExamined())
        {
            return false;
        }

        return lambda.AsArgument()?.Parameter is { } parameter && !parameter.IsOurs() && HasOverloadForATask(parameter);
    }

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        if (operation is IArgumentOperation { Parent: IInvocationOperation call } argument && Consequence(call, argument) is { } consequence)
        {
            yield return new(argument.Value.Syntax, consequence);
        }
    }

    private static bool HasOverloadForATask(IParameterSymbol callback)
    {
        if (callback.ContainingSymbol is not IMethodSymbol method)
        {
            return false;
        }

        return method.ContainingType.GetMembers(method.Name)
            .OfType<IMethodSymbol>()
            .Where(overload => overload.Parameters.Length == method.Parameters.Length)
            .Select(overload => overload.Parameters[callback.Ordinal].Type.Signature()?.ReturnType)
            .Any(result => result.IsTask());
    }

    /// <summary>What goes wrong when the program runs, if this argument gives a promise to a method that cannot wait for one.</summary>
    private static string? Consequence(IInvocationOperation call, IArgumentOperation argument)
    {
        var method = call.TargetMethod;
        if (argument.Value.Lambda() is { } lambda && IsDroppedByTaskTaker(lambda))
        {
            return method.IsIn("Microsoft.AspNetCore.Components")
                ? "Blazor waits only for a task, so it neither renders again when this promise settles nor sees it fail"
                : $"{method.Name} waits only for a task, so it drops this promise";
        }

        if (!argument.Value.DeclaredResult().IsPromise())
        {
            return null;
        }

        if (argument.Parameter.Type.SpecialType == SpecialType.System_Delegate && method.IsIn("Microsoft.AspNetCore"))
        {
            return "A minimal API endpoint cannot return a promise, and the app throws when it builds its endpoints";
        }

        return method.Name == "Run" && method.ContainingType.IsTask() && IsResultDropped(call)
            ? "Task.Run unwraps only a task, so it finishes without waiting for this promise"
            : null;
    }

    private static bool IsResultDropped(IOperation task) => task.Parent switch
    {
        IAwaitOperation { Parent: IExpressionStatementOperation } => true,
        IConversionOperation { Type: INamedTypeSymbol { IsGenericType: false } type } => type.IsTask(),
        IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } configured => IsResultDropped(configured),
        IInvocationOperation { TargetMethod.Name: "Wait" } => true,
        _ => false,
    };
}
