using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>A scheduler seen as a <see cref="SynchronizationContext"/>, so that awaited tasks come back to it.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class SchedulerContext(PromiseScheduler scheduler) : SynchronizationContext
{
    public PromiseScheduler Scheduler => scheduler;

    public override SynchronizationContext CreateCopy() => this;

    public override void Post(SendOrPostCallback d, object? state) => scheduler.Post(Guard.NotNull(d), state);

    public override void Send(SendOrPostCallback d, object? state)
    {
        Guard.NotNull(d);
        var thread = ThreadData.Current;

        // A thread that is needed to run the job must not wait for it.
        var isTheSchedulersThread = Current == this || thread.Binding?.Loop == scheduler || scheduler.Queue?.IsDrainedBy(thread) == true;
        if (isTheSchedulersThread)
        {
            d(state);
            return;
        }

        var done = new Signal(queue: null);
        ExceptionDispatchInfo? failure = null;
        void CallAndSignal(object? argument)
        {
            try
            {
                d(argument);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            done.Set();
        }

        Post(CallAndSignal, state);
        done.Wait(default, thread);
        failure?.Throw();
    }
}
