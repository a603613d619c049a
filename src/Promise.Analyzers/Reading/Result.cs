namespace Promises.Analyzers;

/// <summary>
/// Something that the library is given to settle a promise with: what a callback returns, or the argument of <c>Promise.Resolve</c>.
/// The library waits for a promise, thenable or task, and takes all else for a plain value. Several rules look here for values that were meant to be waited for.
/// </summary>
internal sealed class Result(IOperation source, ITypeSymbol type, IArgumentOperation? argument)
{
    /// <summary>The returned expression, or the whole callback if that is no lambda.</summary>
    public IOperation Source => source;

    public ITypeSymbol Type => type;

    /// <summary>The call or <c>new</c> that is given the result.</summary>
    public IOperation? Call => argument?.Parent;

    /// <summary>The results of a lambda or of an argument, but for those whose type the call asks for.</summary>
    public static IEnumerable<Result> AllOf(IOperation operation)
    {
        var results = operation switch
        {
            IAnonymousFunctionOperation lambda when lambda.IsOurCallback() => OfLambda(lambda),
            IArgumentOperation given when given.Parameter.IsOurs() && given.Value.Lambda() is null => OfArgument(given),
            _ => [],
        };
        return results.Where(result => !result.IsAskedFor());
    }

    /// <summary>Whether the result can serve no purpose as a value, because nothing in the chain reads it.</summary>
    public bool IsUnread()
    {
        if (source is IInvocationOperation maker && maker.TargetMethod.HandsBackAStoredValue())
        {
            return false;
        }

        return Call switch
        {
            // A resolver settles its promise by calling resolve, and what it returns is no value.
            IObjectCreationOperation creation => creation.Type.IsPromise(),
            IInvocationOperation { TargetMethod.Name: "Done" or "Finally" or "OnIdle" } => true,

            // Each result of a reducer is read by its next call.
            IInvocationOperation { TargetMethod.Name: "Reduce" } => false,
            IInvocationOperation call when call.Type.IsPromise() => call.Type.IsPlainPromise() || call.IsValueIgnored() || call.IsKeptInUnusedLocal(),
            _ => false,
        };
    }

    // An assignment, as in () => kept = Start(), has stored its value for other code to use.
    private static IEnumerable<Result> OfLambda(IAnonymousFunctionOperation lambda) => lambda.ReturnedValues()
        .Where(value => value.Type is not null && value is not IAssignmentOperation)
        .Select(value => new Result(value, value.Type, lambda.AsArgument()));

    private static IEnumerable<Result> OfArgument(IArgumentOperation given)
    {
        var isTheValueItself = given.Parameter.ContainingSymbol is { IsStatic: true, Name: "Resolve" or "Cast" };
        var resultType = isTheValueItself ? given.Value.WithoutConversions().Type : given.Value.DeclaredResult();
        return resultType is null ? [] : [new(given.Value, resultType, given)];
    }

    // Then<Handle>(...) says that a handle is itself the value, and so do Catch on a Promise<Handle> and a DataLoader of handles.
    private bool IsAskedFor()
    {
        if (argument?.Parameter.ContainingSymbol is not IMethodSymbol method)
        {
            return false;
        }

        var isStated = argument.Parent.StatesTypeArguments() && method.TypeArguments.Any(type.Is);
        return isStated || method.ContainingType.TypeArguments.Any(type.Is);
    }
}
