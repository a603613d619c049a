namespace Promises;

/// <summary>
/// The wait inside <c>Get</c>. It is a passive observer, so that a wait which timed out does not hide a later rejection.
/// </summary>
internal sealed class BlockingWait(Signal signal) : Observer
{
    private volatile bool _hasEnded;

    public override bool IsObsolete => _hasEnded;

    /// <summary>Returns once the promise is settled.</summary>
    public static void Until(Promise promise, TimeSpan timeout)
    {
        if (timeout < TimeSpan.Zero && timeout != Timeout.InfiniteTimeSpan)
        {
            throw new ArgumentOutOfRangeException(nameof(timeout), timeout, "A timeout must be zero or more, or Timeout.InfiniteTimeSpan.");
        }

        if (promise.FindOutcome() is not null)
        {
            return;
        }

        var worker = Worker.Current;
        if (worker.MustNotBlock)
        {
            throw new InvalidOperationException(
                "Get() cannot wait for a pending promise inside a handler or a job of a PromiseLoop, because that would " +
                "hold up the jobs that settle it. Use Then or await.");
        }

        var signal = new Signal(worker.Scheduler.Queue);
        var wait = new BlockingWait(signal);
        var target = promise;
        while (!StateMachine.TryAttachPassive(target, wait, worker))
        {
            target = Linking.StandIn(target, (Link)target.Slot!, worker);
        }

        try
        {
            signal.Wait(Deadline.After(timeout), worker);
        }
        catch
        {
            // A job threw, so the caller will not see a rejection that this wait has already claimed.
            wait.End(target);
            (target.Slot as Outcome)?.Watch?.Start(worker);
            throw;
        }

        wait.End(target);
        if (promise.FindOutcome() is null)
        {
            throw new TimeoutException($"The promise was still pending after {timeout}.");
        }
    }

    protected override void OnSettled(Promise source, Worker worker) => signal.Set();

    private void End(Promise target)
    {
        _hasEnded = true;
        StateMachine.Detach(target, this);
    }
}
