using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>Runs the resolver or the work that a cancellable promise's constructor is given. The constructors only choose among these.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Resolvers
{
    public static void RunWork<TReturn>(Operation operation, Func<CancellationToken, TReturn> work, Func<TReturn, Promise> follow, CancellationToken token)
    {
        Guard.NotNull(work);
        if (operation.Begin(token))
        {
            operation.Run(work, follow);
        }
    }

    /// <remarks>No scope waits for a resolver's work: once cancelled it need never call back, so nothing tells when it has stopped.</remarks>
    public static void Run<TResolve, TOnCancel>(
        Operation operation, Func<TResolve, Action<Exception>, TOnCancel, object?> resolver, TResolve resolve, TOnCancel onCancel, CancellationToken token)
    {
        Guard.NotNull(resolver);
        if (!operation.Obey(token))
        {
            return;
        }

        // What it throws after the promise is decided is ignored, as in ECMAScript.
        Action<Exception> reject = reason => operation.Fail(reason);
        var returned = Work.Call(
            [StackTraceHidden, DebuggerNonUserCode] (call) => call(resolve, reject, onCancel), resolver, onThrow: error => operation.Fail(error));
        if (Promise.IsThenable(returned))
        {
            RejectIfItFails(operation, returned as Promise ?? Promise.Cast(returned));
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

        operation.OnCancel(Actions.AsFunc(callback));
    };

    /// <summary>Watches what an async resolver returned. If it fails after it has settled the promise, that is reported.</summary>
    private static void RejectIfItFails(Operation operation, Promise returned)
    {
        operation.ReportOnCancel(() => [Reasons.FailureOf(returned)]);
        var watch = returned.Watch(new Watcher(_ =>
        {
            if (returned.State != PromiseState.Rejected)
            {
                return;
            }

            var wasUndecided = operation.Follow(returned);
            if (!wasUndecided && !operation.EndedEarly)
            {
                Work.Report(returned.Reason);
            }
        }));
        operation.OnCancel(Actions.AsFunc(watch.Dispose));
    }
}
