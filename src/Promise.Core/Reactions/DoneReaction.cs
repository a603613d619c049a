using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>The end of a chain. It throws a rejection at the host of the scheduler that was current at <c>Done</c>.</summary>
/// <param name="scheduler">Where to throw.</param>
/// <param name="countingContext">The host's own context, which counts this as an operation until it ends.</param>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class DoneReaction(PromiseScheduler scheduler, SynchronizationContext? countingContext) : Observer
{
    public static void Attach(Promise promise)
    {
        var thread = ThreadData.Current;
        var scheduler = thread.Scheduler;

        // An async void method is counted in the same way. It is how a test framework knows to wait.
        var context = scheduler.ContextOn(thread);
        var countingContext = context is SchedulerContext ? null : context;
        countingContext?.OperationStarted();

        var reaction = new DoneReaction(scheduler, countingContext) { Origin = PromiseDiagnostics.TrackOrigins ? Origins.Describe(promise) : null };
        StateMachine.Attach(promise, reaction, thread);
    }

    private string? Origin { get; init; }

    protected override void OnSettled(Promise source, ThreadData thread)
    {
        var failure = source.SettledOutcome.Failure;
        if (failure is not null || countingContext is not null)
        {
            scheduler.Enqueue(new(End, failure), thread);
        }
    }

    private void End(object? failure)
    {
        try
        {
            if (failure is ExceptionDispatchInfo error)
            {
                scheduler.ThrowAtHost(Origin is null ? error : Origins.AddTo(error, Origin));
            }
        }
        finally
        {
            countingContext?.OperationCompleted();
        }
    }
}
