namespace Promises.Combinators;

/// <summary>Makes attempts, one at a time, until one succeeds or no more are allowed. It keeps nothing of those that failed.</summary>
/// <remarks>It goes on in awaiters, not in handlers, where Get would refuse a later attempt the wait that it allows the first.</remarks>
internal sealed class Retrier(
    Operation operation, Func<int, Promise> work, int attempts, RetryOptions options, TimeProvider? timeProvider, CancellationToken token)
{
    private int _attempt;

    public void Attempt()
    {
        if (operation.MayStartWork)
        {
            var attempt = Work.Call(work, ++_attempt);
            Valueless.Until(attempt, token).GetAwaiter().OnCompleted(() => Judge(attempt));
        }
    }

    private void Judge(Promise attempt)
    {
        var mayRetry = attempt.State == PromiseState.Rejected && _attempt < attempts && operation.MayStartWork;
        var wait = mayRetry ? Work.Call(WaitAfter, attempt) : attempt;
        if (wait == attempt || wait.State == PromiseState.Rejected)
        {
            operation.Follow(wait);
        }
        else
        {
            // A wait that is pending fails only by the token, which ends the operation too.
            wait.GetAwaiter().OnCompleted(Attempt);
        }
    }

    /// <summary>The wait before the next attempt, or the failed one itself if there is to be none.</summary>
    private Promise WaitAfter(Promise failed) =>
        options.WaitAfter(_attempt, failed.Reason) is { } time ? Oath.Delay(time, timeProvider, token) : failed;
}
