namespace Promises.Analyzers.Rules;

/// <summary><c>GetAwaiter</c> is a pattern that only the compiler sees, so at run time such a result is a plain value.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ForeignAwaitable() : Rule(
    Id,
    "An awaitable is not waited for",
    "A {0} can be awaited, but is no promise, thenable or task, so it is taken for a plain value and nothing waits for it. "
        + "Await it in an async lambda: 'async () => await ...'.",
    OperationKind.AnonymousFunction,
    OperationKind.Argument)
{
    public const string Id = "PROM006";

    private protected override IEnumerable<Finding> Check(IOperation operation) => Results(operation)
        .Where(result => result.Type is { } type && !type.IsFollowed() && type.IsAwaitable(result.At))
        .Select(result => new Finding(result.At.Syntax, result.Type!.Display()));

    private static IEnumerable<(IOperation At, ITypeSymbol? Type)> Results(IOperation operation) => operation switch
    {
        IAnonymousFunctionOperation lambda when lambda.IsOurCallback() => lambda.ReturnedValues()
            .Where(value => value is not IAssignmentOperation && !IsAskedFor(value.Type, lambda.AsArgument()))
            .Select(value => (value, (ITypeSymbol?)value.Type)),
        IArgumentOperation { Parameter.ContainingSymbol: var method, Value: var value } argument when method.IsOurs() && value.Lambda() is null =>
            (method is { IsStatic: true, Name: "Resolve" or "Cast" } ? value.WithoutConversions().Type : value.DeclaredResult()) is { } type && !IsAskedFor(type, argument)
                ? [(value, type)]
                : [],
        _ => [],
    };

    // Then<Handle>(...) says that the awaitable is itself the value, and so do Catch on a Promise<Handle> and a DataLoader of handles.
    private static bool IsAskedFor(ITypeSymbol? type, IArgumentOperation? argument) =>
        argument is { Parameter.ContainingSymbol: IMethodSymbol method }
        && (method.ContainingType.TypeArguments.Any(type.Is) || (argument.Parent.StatesTypeArguments() && method.TypeArguments.Any(type.Is)));
}
