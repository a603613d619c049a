using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>The end of a chain: throws a rejection at the host of the scheduler that was current at <c>Done</c>.</summary>
internal sealed class DoneReaction(PromiseScheduler scheduler, SynchronizationContext? host) : Observer
{
    public static void Attach(Promise promise)
    {
        var frame = Frame.Current;
        var scheduler = frame.Scheduler;

        // As for an async void method. It is how a test framework knows to wait.
        var host = scheduler.Context is SchedulerContext ? null : scheduler.Context;
        host?.OperationStarted();
        StateMachine.Attach(promise, new DoneReaction(scheduler, host), frame);
    }

    protected override void OnSettled(Promise source, Frame frame)
    {
        var failure = source.SettledOutcome.Failure;
        if (failure is not null || host is not null)
        {
            scheduler.Enqueue(new(End, failure, null), frame);
        }
    }

    private void End(object? failure)
    {
        if (failure is ExceptionDispatchInfo error)
        {
            scheduler.ThrowAtHost(error);
        }

        host?.OperationCompleted();
    }
}
