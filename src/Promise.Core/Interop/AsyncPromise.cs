using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The promise of an async method that has had to wait. It also holds the method's state machine, and is the reaction that
/// resumes it. So a call allocates this one object.
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class AsyncPromise<T, TMachine> : Promise<T>, IReaction
    where TMachine : IAsyncStateMachine
{
    public TMachine Machine = default!;

    // Where the method resumes after awaiting one of our promises. It is null after a foreign await, which our jobs do not resume.
    private PromiseScheduler? _scheduler;
    private ExecutionContext? _flow;
    private Action? _resume;

    public PromiseScheduler? Scheduler => _scheduler;

    public ExecutionContext? Flow => _flow;

    public bool IsHandler => false;

    /// <summary>Resumes the method on the current scheduler once a promise has settled. Another thread may do so before this returns.</summary>
    public void Await(Promise promise)
    {
        var thread = ThreadData.Current;
        var scheduler = thread.Scheduler;
        _scheduler = scheduler;
        _flow = scheduler.CaptureFlow(thread);
        StateMachine.Attach(promise, this, thread);
    }

    /// <summary>The continuation for a foreign awaiter.</summary>
    public Action Suspend()
    {
        var thread = ThreadData.Current;
        _scheduler = null;
        _flow = thread.FlowsAsyncLocals ? thread.Contexts.CaptureFlow() : null;
        return _resume ??= Resume;
    }

    public IJob? SwitchFlowAndRun(object? state, ThreadData thread, ExecutionContext? drainersFlow)
    {
        thread.Contexts.SwitchFlow(Flow ?? drainersFlow);
        return Run(state, thread);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IJob? Run(object? state, ThreadData thread)
    {
        Machine.MoveNext();

        // If the method has ended, End may have left a job to hand over.
        var next = thread.HandedOver;
        thread.HandedOver = null;
        return next;
    }

    internal override void EndMethod(T value)
    {
        var thread = ThreadData.Current;
        var isJob = Clear();
        if (Resolution.Begin(this, value, thread) is { } outcome)
        {
            End(outcome, isJob, thread);
        }
    }

    internal override void FailMethod(Exception reason) => End(Outcome.Rejected(reason), isJob: Clear(), ThreadData.Current);

    private static void MoveNext(object? self) => ((AsyncPromise<T, TMachine>)self!).Machine.MoveNext();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void End(Outcome outcome, bool isJob, ThreadData thread)
    {
        if (isJob)
        {
            thread.HandedOver = StateMachine.SettleAsLastStep(this, outcome, thread);
        }
        else
        {
            StateMachine.Settle(this, outcome, thread);
        }
    }

    /// <summary>Lets go of the method's locals, and returns whether it is running as a job of ours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Clear()
    {
        var isJob = _scheduler is not null;
        Machine = default!;
        _resume = null;
        _scheduler = null;
        _flow = null;
        return isJob;
    }

    private void Resume()
    {
        if (_flow is null)
        {
            Machine.MoveNext();
        }
        else
        {
            Flows.RunIn(_flow, MoveNext, this);
        }
    }
}
