using System.Diagnostics;

namespace Promises;

/// <summary>Runs user code that is given the means to settle a promise: a constructor's resolver, or a thenable's <c>Then</c>.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Resolvers
{
    public static Action ResolveOf(Promise promise) => () => new Deferred(promise).Resolve();

    public static Action<T> ResolveOf<T>(Promise<T> promise) => value => new Deferred<T>(promise).Resolve(value);

    public static Action<object?> ResolveBoxedOf<T>(Promise<T> promise) => value =>
    {
        if (Decision.TryMark(promise))
        {
            Resolution.ResolveBoxed(promise, value, ThreadData.Current);
        }
    };

    public static Action<Exception> RejectOf(Promise promise) => reason => new Deferred(promise).Reject(reason);

    public static void Run<TFirst, TSecond>(Promise promise, Action<TFirst, TSecond> resolver, TFirst first, TSecond second)
    {
        try
        {
            resolver(first, second);
        }
        catch (Exception error)
        {
            // After the promise is decided this does nothing, as in ECMAScript.
            new Deferred(promise).Reject(error);
        }
    }

    public static void Run<TFirst, TSecond, TReturn>(Promise promise, Func<TFirst, TSecond, TReturn> resolver, TFirst first, TSecond second)
    {
        try
        {
            if (Promise.WaitFor(resolver(first, second)) is { } work)
            {
                RejectIfItFails(promise, work);
            }
        }
        catch (Exception error)
        {
            new Deferred(promise).Reject(error);
        }
    }

    /// <summary>Calls a resolver that takes a deferred. A lambda in its place would show in stack traces.</summary>
    public static void Call<TDeferred>(Action<TDeferred> resolver, TDeferred deferred) => resolver(deferred);

    /// <inheritdoc cref="Call{TDeferred}"/>
    public static TReturn CallForResult<TDeferred, TReturn>(Func<TDeferred, TReturn> resolver, TDeferred deferred) => resolver(deferred);

    private static void RejectIfItFails(Promise promise, Promise work)
    {
        void OnSettled(Promise settled, ThreadData thread)
        {
            var outcome = settled.SettledOutcome.Shared;
            if (!outcome.IsFulfilled && !Decision.TrySettle(promise, outcome))
            {
                // The failure came too late to decide the promise. A promise that nobody holds gets it reported as unhandled.
                StateMachine.Settle(new(), outcome, thread);
            }
        }

        StateMachine.Attach(work, new CallbackObserver(OnSettled), ThreadData.Current);
    }
}
