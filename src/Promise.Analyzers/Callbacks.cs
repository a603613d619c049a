namespace Promises.Analyzers;

/// <summary>Finds who is given a callback, and what the callback gives back.</summary>
internal static class Callbacks
{
    /// <summary>The innermost lambda or local function around an operation.</summary>
    public static IOperation? EnclosingFunction(this IOperation operation) =>
        operation.Ancestors().FirstOrDefault(each => each is IAnonymousFunctionOperation or ILocalFunctionOperation);

    /// <summary>The argument that a lambda is, or is an item of.</summary>
    public static IArgumentOperation? AsArgument(this IAnonymousFunctionOperation lambda) => lambda.User() as IArgumentOperation;

    /// <summary>The method, constructor or property that a lambda is given to.</summary>
    public static ISymbol? Taker(this IAnonymousFunctionOperation lambda) => lambda.User() switch
    {
        IArgumentOperation { Parent: IInvocationOperation call } => call.TargetMethod,
        IArgumentOperation { Parent: IObjectCreationOperation creation } => creation.Constructor,
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation property } => property.Property,
        _ => null,
    };

    /// <summary>Whether a lambda is given to the <c>onCancel</c> of a cancellable promise's resolver.</summary>
    public static bool IsCancelCallback(this IAnonymousFunctionOperation lambda) =>
        lambda.AsArgument()?.Parent is IInvocationOperation { Instance: IParameterReferenceOperation { Parameter: { Ordinal: 2 } onCancel } }
        && lambda.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault(outer => outer.Symbol.Is(onCancel.ContainingSymbol)) is { } resolver
        && (resolver.Taker()?.ContainingType).IsOur("CancellablePromise");

    public static bool IsOurCallback(this IAnonymousFunctionOperation lambda) => lambda.Taker().IsOurs() || lambda.IsCancelCallback();

    /// <summary>The expression of <c>() => expression</c>, if the lambda's delegate type is void and so throws its value away.</summary>
    public static IOperation? DroppedValue(this IAnonymousFunctionOperation lambda) =>
        lambda is { Symbol: { ReturnsVoid: true, IsAsync: false }, Syntax: LambdaExpressionSyntax { ExpressionBody: not null } }
        && lambda.Body.Operations.FirstOrDefault() is IExpressionStatementOperation { Operation: not IAssignmentOperation } statement
            ? statement.Operation
            : null;

    public static IEnumerable<IOperation> ReturnedValues(this IAnonymousFunctionOperation lambda) => lambda.Body.Descendants()
        .OfType<IReturnOperation>()
        .Where(each => each.ReturnedValue is not null && each.EnclosingFunction() == lambda)
        .Select(each => each.ReturnedValue.WithoutConversions());

    /// <summary>The lambda that an argument is, if it is one.</summary>
    public static IAnonymousFunctionOperation? Lambda(this IOperation argument) =>
        (argument.WithoutConversions() as IDelegateCreationOperation)?.Target as IAnonymousFunctionOperation;

    /// <summary>What a method group or a delegate is declared to return.</summary>
    public static ITypeSymbol? DeclaredResult(this IOperation callback) => callback.WithoutConversions() switch
    {
        IDelegateCreationOperation { Target: IMethodReferenceOperation group } => group.Method.ReturnType,
        var other => other.Type.Signature()?.ReturnType,
    };

    private static IOperation? User(this IAnonymousFunctionOperation lambda) => lambda.Ancestors().FirstOrDefault(each =>
        each is not (IDelegateCreationOperation or IConversionOperation or IArrayInitializerOperation or IArrayCreationOperation));
}
