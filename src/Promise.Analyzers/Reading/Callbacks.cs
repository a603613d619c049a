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
    public static bool IsCancelCallback(this IAnonymousFunctionOperation lambda)
    {
        // A resolver's parameters are (resolve, reject, onCancel), whatever the user has named them.
        var call = lambda.AsArgument()?.Parent as IInvocationOperation;
        if (call?.Instance is not IParameterReferenceOperation { Parameter: { Ordinal: 2 } onCancel })
        {
            return false;
        }

        var resolver = lambda.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault(outer => outer.Symbol.Is(onCancel.ContainingSymbol));
        var constructed = resolver?.Taker()?.ContainingType;
        return constructed.IsOur("CancellablePromise");
    }

    /// <summary>
    /// Whether a test only examines a lambda: as an expression tree, with <c>Assert.Throws</c> and its kin, or to tell NSubstitute which calls it means.
    /// </summary>
    public static bool IsOnlyExamined(this IAnonymousFunctionOperation lambda)
    {
        var isExpressionTree = lambda.Parent.Type.DerivesFrom("System.Linq.Expressions", "Expression");
        var isExpectedToThrow = lambda.Taker() is { } taker && taker.Name.Contains("Throw");
        var namesASubstitutesCalls = lambda.Taker() is { Name: "When" or "WhenForAnyArgs" or "InOrder" } check && check.IsIn("NSubstitute");
        return isExpressionTree || isExpectedToThrow || namesASubstitutesCalls;
    }

    /// <summary>What a call passes for the parameter of that name, unless it passes null or has no such parameter.</summary>
    public static IOperation? Handler(this IInvocationOperation call, string parameter)
    {
        var handler = call.Arguments.FirstOrDefault(argument => argument.Parameter.Name == parameter)?.Value;
        return handler?.ConstantValue is { HasValue: true, Value: null } ? null : handler;
    }

    public static bool IsOurCallback(this IAnonymousFunctionOperation lambda) => lambda.Taker().IsOurs() || lambda.IsCancelCallback();

    /// <summary>The expression of <c>() => expression</c>, if the lambda's delegate type is void and so throws its value away.</summary>
    public static IOperation? DroppedValue(this IAnonymousFunctionOperation lambda)
    {
        var isVoid = lambda.Symbol is { ReturnsVoid: true, IsAsync: false };
        if (!isVoid || lambda.Syntax is not LambdaExpressionSyntax { ExpressionBody: not null })
        {
            return null;
        }

        // An assignment has stored its value, so nothing is lost.
        var value = (lambda.Body.Operations.FirstOrDefault() as IExpressionStatementOperation)?.Operation;
        return value is IAssignmentOperation ? null : value;
    }

    /// <summary>What a lambda returns, leaving out the functions nested in it.</summary>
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

    /// <summary>What receives a lambda, past the conversions and the array that may wrap it.</summary>
    private static IOperation? User(this IAnonymousFunctionOperation lambda) => lambda.Ancestors().FirstOrDefault(each =>
        each is not (IDelegateCreationOperation or IConversionOperation or IArrayInitializerOperation or IArrayCreationOperation));
}
