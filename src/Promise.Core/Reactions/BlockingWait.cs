using System.Diagnostics;

namespace Promises;

/// <summary>The wait inside <c>Get</c>. It is a passive observer, so that a wait which has timed out does not hide a later rejection.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class BlockingWait(Promise promise, Signal signal) : Observer
{
    private volatile bool _hasEnded;

    public override bool IsObsolete => _hasEnded;

    public override PassiveOrder Order => PassiveOrder.Last;

    /// <summary>Returns the promise's outcome once it has one.</summary>
    public static Outcome Until(Promise promise, TimeSpan timeout)
    {
        if (timeout < TimeSpan.Zero && timeout != Timeout.InfiniteTimeSpan)
        {
            throw new ArgumentOutOfRangeException(nameof(timeout), timeout, "A timeout must be zero or more, or Timeout.InfiniteTimeSpan.");
        }

        var thread = ThreadData.Current;
        thread.Trampoline.Flush(thread);
        if (promise.FindOutcome() is { } outcome)
        {
            return outcome;
        }

        if (thread.MustNotBlock)
        {
            throw new InvalidOperationException(
                "Get() cannot wait for a pending promise inside a handler or a job of a PromiseLoop, because that would " +
                "hold up the jobs that settle it. Use Then or await.");
        }

        var deadline = Deadline.After(timeout);
        var scheduler = thread.Scheduler;
        var queueToDrain = scheduler.Queue is not null && scheduler.MayRunOn(thread, deadline) ? scheduler.Queue : null;
        if (queueToDrain?.IsDrainedBy(thread) == true && !StackRoom.IsLeft())
        {
            throw new InsufficientExecutionStackException(
                "Get() runs the waiting jobs inside itself, and so many of those call Get() too that the stack is nearly full. Use await.");
        }

        new BlockingWait(promise, new Signal(queueToDrain)).Wait(deadline, thread);
        return promise.FindOutcome() ?? throw new TimeoutException($"The promise was still pending after {timeout}.{Hangs.Explain(promise, queueToDrain)}");
    }

    /// <summary>Whether this wait will throw a rejection of <paramref name="settled"/>, which then needs no report.</summary>
    public bool IsFor(Promise settled) => settled == promise && !_hasEnded;

    protected override void OnSettled(Promise source, ThreadData thread) => signal.Set();

    private void Wait(Deadline deadline, ThreadData thread)
    {
        StateMachine.AttachPassive(promise, this, thread);
        try
        {
            signal.Wait(deadline, thread);
        }
        catch
        {
            // A job threw or the thread was interrupted. The caller will not see a rejection after all, so it needs its report.
            End();
            (promise.Slot as Outcome)?.Report?.Start(thread);
            throw;
        }

        End();
    }

    private void End()
    {
        _hasEnded = true;
        StateMachine.Detach(promise, this);
    }
}
