namespace Promises;

/// <summary>Something to wait for, with its wrappers taken off, as a promise of <typeparamref name="T"/> sees it.</summary>
internal readonly struct Waitable<T>
{
    public Waitable(object source, bool ignoresResult, Promise<T>? finalValue)
    {
        Source = source;
        IgnoresResult = ignoresResult;
        FinalValue = finalValue;
    }

    /// <summary>One of our promises, a foreign thenable or a task.</summary>
    public object Source { get; }

    /// <summary>True for a task that was typed as having no result. As with <c>await</c>, any result that it does have is not looked at.</summary>
    public bool IgnoresResult { get; }

    /// <summary>
    /// Set for a nested type such as <c>Promise&lt;Task&gt;</c>, where only the waitable itself can be the value. It is still waited
    /// for, and this fulfilled promise holds it in the meantime.
    /// </summary>
    public Promise<T>? FinalValue { get; }

    /// <summary>Unwraps something for which <see cref="Waitables.Is"/> is true. A value task is consumed.</summary>
    public static Waitable<T> Of<TGiven>(TGiven x)
    {
        object given = x!;

        // A boxed ValueTask is still known to have no result, so its type at run time is used. The exception is a Promise<object>,
        // which takes the result of any task inside it as its value.
        var knownType = given is ValueType && typeof(T) != typeof(object) ? given.GetType() : typeof(TGiven);
        var ignoresResult = Waitables.HasNoResult(knownType, given);
        var isTheValue = typeof(TGiven) == typeof(T) && typeof(T) != typeof(object);
        try
        {
            if (isTheValue)
            {
                given = AwaitableStructs.Preserve(given);
            }

            var finalValue = isTheValue ? Promise<T>.Fulfilled((T)given) : null;
            return new(AwaitableStructs.Unwrap(given), ignoresResult, finalValue);
        }
        catch (Exception error)
        {
            // A value task that is spent throws. That rejects the promise, as a getter of "then" that throws does (2.3.3.2).
            return new(Task.FromException(error), ignoresResult: true, finalValue: null);
        }
    }

    /// <summary>The same source, for a promise that only waits for it.</summary>
    public Waitable<NoValue> WithoutValue() => new(Source, IgnoresResult, finalValue: null);
}
