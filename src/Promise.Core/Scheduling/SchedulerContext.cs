using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>A scheduler's queue seen as a <see cref="SynchronizationContext"/>, so that awaited tasks come back to it.</summary>
internal sealed class SchedulerContext(PromiseScheduler scheduler) : SynchronizationContext
{
    public PromiseScheduler Scheduler => scheduler;

    public override SynchronizationContext CreateCopy() => this;

    public override void Post(SendOrPostCallback d, object? state) =>
        scheduler.Enqueue(new(Guard.NotNull(d), state, scheduler.CaptureFlow()), Frame.Current);

    public override void Send(SendOrPostCallback d, object? state)
    {
        Guard.NotNull(d);
        var frame = Frame.Current;
        if (Current == this || (scheduler.Queue is { } queue && frame.Holds(queue)))
        {
            d(state);
            return;
        }

        var done = new Signal(null);
        ExceptionDispatchInfo? failure = null;
        Post(
            _ =>
            {
                try
                {
                    d(state);
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }

                done.Set();
            },
            null);
        done.Wait(default, frame);
        failure?.Throw();
    }
}
