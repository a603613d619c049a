using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The promise resolution procedure (2.3): what becomes of a promise given a value or something to wait for.</summary>
internal static class Resolution
{
    /// <summary>
    /// Resolves with what a callback returned. That is a <typeparamref name="T"/>; or a promise, thenable or task of one;
    /// or, for a promise with no value, anything.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ResolveWithResult<T, TReturn>(Promise<T> promise, TReturn returned, Worker worker)
    {
        if (typeof(TReturn) == typeof(T))
        {
            ResolveWithValue(promise, Platform.Same<TReturn, T>(returned), worker);
        }
        else if ((typeof(T) == typeof(NoValue) ? Thenables.WaitFor(returned) : Thenables.Follow<T, TReturn>(returned)) is { } inner)
        {
            Linking.Adopt(promise, inner, worker);
        }
        else
        {
            promise.Fulfill(default!, worker);
        }
    }

    /// <summary>Resolves with a value, which may turn out to be a thenable that its static type hides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ResolveWithValue<T>(Promise<T> promise, T value, Worker worker)
    {
        if (Thenables.Is(value))
        {
            ResolveWithThenable(promise, value, worker);
        }
        else
        {
            promise.Fulfill(value, worker); // 2.3.4
        }
    }

    /// <summary>Resolves with the value of a promise of another type.</summary>
    public static void ResolveWithConverted<T>(Promise<T> promise, object? value, Worker worker)
    {
        if (value is T || (value is null && default(T) is null))
        {
            ResolveWithValue(promise, (T)value!, worker);
        }
        else
        {
            promise.Reject(
                new InvalidCastException(
                    $"A value of type {value?.GetType().ToString() ?? "null"} cannot pass through to a promise of {typeof(T)}. " +
                    "Give Then a handler for the fulfilled case."),
                worker);
        }
    }

    private static void ResolveWithThenable<T>(Promise<T> promise, T thenable, Worker worker)
    {
        if (typeof(T) == typeof(object))
        {
            Linking.Adopt(promise, Thenables.FollowAny(thenable!), worker);
            return;
        }

        // The type is nested, as in Promise<Task>, so only the thenable itself can be the value. It is still waited for.
        AfterFulfilled(Thenables.WaitFor(thenable)!, promise, settler => promise.Fulfill(thenable, settler), worker);
    }

    /// <summary>Goes on once <paramref name="gate"/> fulfils. If it is rejected, so is <paramref name="promise"/>.</summary>
    public static void AfterFulfilled(Promise gate, Promise promise, Action<Worker> next, Worker worker) =>
        StateMachine.Attach(
            gate,
            new CallbackObserver((settled, settler) =>
            {
                if (settled.SettledOutcome.IsFulfilled)
                {
                    next(settler);
                }
                else
                {
                    StateMachine.Settle(promise, settled.SettledOutcome.Shared, settler);
                }
            }),
            worker);
}
