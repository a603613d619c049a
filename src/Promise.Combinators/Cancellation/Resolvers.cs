namespace Promises.Combinators;

/// <summary>Runs the resolver or the work that a cancellable promise's constructor is given.</summary>
internal static class Resolvers
{
    public static void RunWork<TReturn>(Operation operation, Func<CancellationToken, TReturn> work, Func<TReturn, Promise> follow, CancellationToken token)
    {
        Guard.NotNull(work);
        if (operation.Obey(token))
        {
            operation.Run(work, follow);
        }
    }

    public static void Run<TResolve, TOnCancel>(
        Operation operation, Func<TResolve, Action<Exception>, TOnCancel, object?> resolver, TResolve resolve, TOnCancel onCancel, CancellationToken token)
    {
        Guard.NotNull(resolver);
        Action<Exception> reject = reason => operation.Fail(reason);

        // What it throws after the promise is decided is ignored, as in ECMAScript.
        var returned = operation.Obey(token) ? Work.Call(_ => resolver(resolve, reject, onCancel), token, error => operation.Fail(error)) : null;
        if (Promise.IsThenable(returned))
        {
            var watch = (returned as Promise ?? Promise.Cast(returned)).Watch(new LateFailure(operation));
            operation.OnCancel(() => Actions.Call(watch.Dispose));
        }
    }

    /// <summary>The <c>onCancel</c> for callbacks that return something.</summary>
    public static Action<Func<object?>> OnCancel(Operation operation) => callback => operation.OnCancel(Guard.NotNull(callback));

    /// <summary>The <c>onCancel</c> for void callbacks.</summary>
    public static Action<Action> OnCancelVoid(Operation operation) => callback =>
    {
        // A resolver's onCancel has one type. Beside a void callback, an async one can only compile as async void.
        if (Actions.IsAsyncVoid(Guard.NotNull(callback)))
        {
            throw new ArgumentException(
                "This callback is async void, so nothing could see it fail. Make every onCancel callback of this resolver async, or none.",
                nameof(callback));
        }

        operation.OnCancel(() => Actions.Call(callback));
    };

    private sealed class LateFailure(Operation operation) : IPromiseWatcher
    {
        public void OnSettled(Promise promise)
        {
            if (promise.State == PromiseState.Rejected && !operation.Follow(promise) && !operation.IsCancelled)
            {
                Work.Report(promise.Reason);
            }
        }
    }
}
