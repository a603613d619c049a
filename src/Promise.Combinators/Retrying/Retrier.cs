using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>Starts a <see cref="Retrier"/>. Every overload of <c>Oath.Retry</c> is one call into this.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Attempts
{
    public static TPromise Run<TReturn, TPromise>(
        Operation<TPromise> operation, Func<int, TReturn> work, Func<TReturn, Promise> follow, int attempts, RetryOptions? options,
        TimeProvider? timeProvider, CancellationToken token)
        where TPromise : Promise
    {
        Guard.NotNull(work);
        Guard.AtLeastOne(attempts);
        new Retrier(operation, Work.Returning(work, follow), attempts, RetryOptions.CheckedCopy(options), timeProvider, token).Start();
        return operation.Result;
    }

    /// <summary>Gives work that takes the call's token the shape of work that does not.</summary>
    public static Func<int, TReturn> Given<TReturn>(Func<int, CancellationToken, TReturn> work, CancellationToken token)
    {
        Guard.NotNull(work);
        return [StackTraceHidden, DebuggerNonUserCode] (attempt) => work(attempt, token);
    }
}

/// <summary>Makes attempts, one at a time, until one succeeds or no more are allowed. It keeps nothing of those that failed.</summary>
/// <remarks>It goes round <see cref="Attempt"/>, <see cref="Judge"/> and a wait, each in a job of the call's scheduler.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class Retrier(
    Operation operation, Func<int, Promise> work, int attempts, RetryOptions options, TimeProvider? timeProvider, CancellationToken token)
{
    // Fulfilled when the token ends the operation. Null if it cannot.
    private Promise? _cancelled;
    private int _attemptsMade;

    // The attempt whose outcome nobody has looked at. Judge and a cancellation race to take it,
    // and the winner must deliver or report its failure.
    private Promise? _unjudged;

    public void Start()
    {
        if (!operation.Begin(token))
        {
            return;
        }

        if (token.CanBeCanceled)
        {
            var cancelled = Promise.WithResolvers();
            _cancelled = cancelled.Promise;
            operation.OnCancel(() => cancelled.Resolve());
            operation.ReportOnCancel(() => [Reasons.FailureOf(TakeUnjudged())]);
        }

        Attempt();
    }

    private void Attempt()
    {
        if (!operation.MayStartWork)
        {
            operation.LeaveOwner();
            return;
        }

        _attemptsMade++;
        var attempt = Work.Call(work, _attemptsMade);

        // This is skipped if an owner will see the attempt's failure, or if the call ended while the attempt was starting.
        if (!operation.IsOwned && !operation.IsEnded)
        {
            Volatile.Write(ref _unjudged, attempt);
        }

        // The race lets go of an attempt that never ends.
        var over = _cancelled is null ? attempt : Promise.Race(attempt, _cancelled);
        over.Watch(new Watcher(_ => Judge(attempt)));
    }

    private void Judge(Promise attempt)
    {
        var mustNotLoseIt = TakeUnjudged() is not null;
        var mayRetry = attempt.State == PromiseState.Rejected && _attemptsMade < attempts && operation.MayStartWork;
        var wait = mayRetry ? Work.Call(WaitAfter, attempt) : attempt;
        if (wait != attempt && wait.State != PromiseState.Rejected)
        {
            // A wait that is pending fails only by the token, and then Attempt starts nothing.
            wait.Watch(new Watcher(_ => Attempt()));
            return;
        }

        // What is left is the last attempt, or the failure of one of the options' callbacks.
        operation.FollowLast(wait);
        if (mustNotLoseIt && operation.EndedEarly && Reasons.FailureOf(wait) is { } failure)
        {
            Work.Report(failure);
        }
    }

    private Promise? TakeUnjudged() => Interlocked.Exchange(ref _unjudged, null);

    /// <summary>The wait before the next attempt, or the failed attempt itself if there is to be none.</summary>
    private Promise WaitAfter(Promise failed)
    {
        var time = options.WaitAfter(_attemptsMade, failed.Reason);
        if (time is null)
        {
            return failed;
        }

        // A delay of zero would wait for a tick of a frame clock, and the default is not to wait.
        return time == TimeSpan.Zero ? Promise.Resolve() : Oath.Delay(time.Value, timeProvider, token);
    }
}
