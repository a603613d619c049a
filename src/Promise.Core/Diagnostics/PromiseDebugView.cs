namespace Promises;

/// <summary>What a debugger shows of a promise. Looking neither throws nor handles a rejection.</summary>
internal sealed class PromiseDebugView(Promise promise)
{
    public PromiseState State => promise.State;

    public object? Value => State == PromiseState.Fulfilled ? Adoption.Root(promise).BoxedValue : null;

    public Exception? Reason => promise.FindOutcome()?.Failure?.SourceException;

    public string? Origin => Origins.Describe(promise);

    public static string Describe(Promise promise)
    {
        var hasValue = promise.ValueType != typeof(NoValue);
        var state = promise.State switch
        {
            PromiseState.Rejected => Settlement.Rejected(promise.Reason).ToString(),
            PromiseState.Fulfilled when hasValue => Settlement.Fulfilled(new PromiseDebugView(promise).Value).ToString(),
            var other => other.ToString(),
        };

        return hasValue ? $"Promise<{NameOf(promise.ValueType)}> {state}" : $"Promise {state}";
    }

    private static string NameOf(Type type) => type.IsGenericType
        ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>"
        : type.Name;
}
