namespace Promises;

/// <summary>The wait inside <c>Get</c>. It is a passive observer, so that a wait which timed out does not hide a later rejection.</summary>
internal sealed class BlockingWait(Promise promise, Signal signal) : Observer
{
    private volatile bool _hasEnded;

    public override bool IsObsolete => _hasEnded;

    public override Rank Rank => Rank.BlockingWait;

    /// <summary>Whether this will throw a rejection of <paramref name="settled"/>, which so needs no report.</summary>
    public bool Claims(Promise settled) => settled == promise && !_hasEnded;

    /// <summary>Returns once the promise is settled.</summary>
    public static void Until(Promise promise, TimeSpan timeout)
    {
        if (timeout < TimeSpan.Zero && timeout != Timeout.InfiniteTimeSpan)
        {
            throw new ArgumentOutOfRangeException(nameof(timeout), timeout, "A timeout must be zero or more, or Timeout.InfiniteTimeSpan.");
        }

        var frame = Frame.Current;
        frame.Trampoline.Flush(frame);
        if (promise.FindOutcome() is not null)
        {
            return;
        }

        if (frame.MustNotBlock)
        {
            throw new InvalidOperationException(
                "Get() cannot wait for a pending promise inside a handler or a job of a PromiseLoop, because that would " +
                "hold up the jobs that settle it. Use Then or await.");
        }

        var deadline = Deadline.After(timeout);
        var scheduler = frame.Scheduler;
        var queue = scheduler.Queue is not null && scheduler.MayRunOn(frame, deadline) ? scheduler.Queue : null;
        var signal = new Signal(queue);
        var wait = new BlockingWait(promise, signal);

        // A wait that can neither time out nor meet a job's exception will throw the rejection, and needs no waitlist to claim it.
        if (queue is not null || deadline.Exists || !promise.TrySwap(null, wait))
        {
            StateMachine.AttachPassive(promise, wait, frame);
        }

        try
        {
            signal.Wait(deadline, frame);
        }
        catch
        {
            // A job threw, so the caller will not see a rejection that this wait has already claimed.
            wait.End();
            (promise.Slot as Outcome)?.Watch?.Start(frame);
            throw;
        }

        wait.End();
        if (promise.FindOutcome() is null)
        {
            throw new TimeoutException($"The promise was still pending after {timeout}.");
        }
    }

    protected override void OnSettled(Promise source, Frame frame) => signal.Set();

    private void End()
    {
        _hasEnded = true;
        StateMachine.Detach(promise, this);
    }
}
