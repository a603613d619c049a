namespace Promises.Combinators;

/// <summary>Makes attempts, one at a time, until one succeeds or no more are allowed. It keeps nothing of those that failed.</summary>
internal sealed class Retrier(
    Operation operation, Func<int, Promise> work, int attempts, RetryPolicy policy, TimeProvider? timeProvider, CancellationToken token)
{
    private int _attempt;

    public void Attempt()
    {
        if (!operation.MayStartWork)
        {
            return;
        }

        Promise attempt;
        try
        {
            attempt = work(++_attempt);
        }
        catch (Exception error)
        {
            attempt = Promise.Reject(error);
        }

        attempt.GetAwaiter().OnCompleted(() => Judge(attempt));
    }

    private void Judge(Promise attempt)
    {
        try
        {
            if (attempt.State == PromiseState.Fulfilled)
            {
                operation.Follow(attempt);
            }
            else if (operation.IsEnded || _attempt == attempts || !policy.ShouldRetry(attempt.Reason))
            {
                operation.Fail(attempt.Reason);
            }
            else
            {
                AttemptAfter(Oath.Delay(policy.WaitAfter(_attempt), timeProvider, token));
            }
        }
        catch (Exception error)
        {
            operation.Fail(error);
        }
    }

    // Not in a handler, where Get would refuse a later attempt the wait that it allows the first.
    private void AttemptAfter(Promise wait) => wait.GetAwaiter().OnCompleted(() =>
    {
        if (wait.State == PromiseState.Fulfilled)
        {
            Attempt();
        }
        else
        {
            operation.Abort(wait.Reason);
        }
    });
}
