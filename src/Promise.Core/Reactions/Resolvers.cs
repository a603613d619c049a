namespace Promises;

/// <summary>Runs the resolver that a promise's constructor is given.</summary>
internal static class Resolvers
{
    public static Action ResolveOf(Promise promise) => () => new Deferred(promise).Resolve();

    public static Action<T> ResolveOf<T>(Promise<T> promise) => value => new Deferred<T>(promise).Resolve(value);

    public static Action<object?> ResolveBoxedOf<T>(Promise<T> promise) => value =>
    {
        if (promise.TryDecide())
        {
            Resolution.ResolveBoxed(promise, value, Frame.Current);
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

    private static void RejectIfItFails(Promise promise, Promise work) =>
        StateMachine.Attach(
            work,
            new CallbackObserver((settled, frame) =>
            {
                if (settled.SettledOutcome is { IsFulfilled: false } outcome)
                {
                    // A failure that comes too late to decide the promise is reported as an unhandled rejection.
                    StateMachine.Settle(promise.TryDecide() ? promise : new(), outcome.Shared, frame);
                }
            }),
            Frame.Current);
}
