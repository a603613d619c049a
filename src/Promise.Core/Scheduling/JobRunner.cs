using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// Lends a thread to a scheduler, and runs its jobs there. Each job finds that scheduler's context, its own <c>AsyncLocal</c>
/// values, and nothing that the job before left behind. <see cref="End"/> gives the thread back as it was.
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal ref struct JobRunner
{
    /// <summary>A pool thread is given back after this many jobs, so that an endless chain leaves room for other work. Hosts count from it too.</summary>
    public const int JobsPerLoan = 1024;

    private static readonly ContextCallback s_runJobOfThread = RunJobOfThread;

    public readonly ThreadData Thread;
    public int JobsRun;

    private readonly SynchronizationContext? _context;
    private readonly bool _flows;

    // What End puts back.
    private readonly PromiseScheduler? _outerRunning;
    private readonly SchedulerEntry? _outerEntry;
    private readonly SynchronizationContext? _outerContext;
    private readonly ExecutionContext? _outerFlow;
    private readonly int _outerTrampolineDepth;
    private readonly bool _wasInHandler;
    private readonly bool _wasBoundInJob;
    private readonly bool _flowWasSuppressed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JobRunner(PromiseScheduler scheduler, ThreadData thread)
    {
        Thread = thread;
        _context = scheduler.ContextOn(thread);
        _flows = scheduler.FlowsAsyncLocals;

        _outerRunning = thread.Running;
        _outerEntry = thread.Entry;
        _wasInHandler = thread.IsInHandler;
        _wasBoundInJob = thread.IsBoundInThisJob;
        _outerTrampolineDepth = thread.Trampoline.Depth;
        thread.Trampoline.Depth = 0;
        thread.BeginRunning(scheduler);

        if (_flows)
        {
            _outerFlow = Flows.CanSwitch ? thread.Contexts.CaptureFlow() : null;
            _flowWasSuppressed = _outerFlow is null && ExecutionContext.IsFlowSuppressed();
        }

        if (_flowWasSuppressed)
        {
            // A suppressed flow cannot be captured, and so could not be put back after the jobs.
            ExecutionContext.RestoreFlow();
            _outerFlow = Flows.CanSwitch ? thread.Contexts.CaptureFlow() : null;
        }

        _outerContext = thread.Contexts.Context;
        if (_context != _outerContext)
        {
            thread.Contexts.SwitchContext(_context);
        }
    }

    /// <summary>Runs a job, and returns the one that it hands over, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IJob? Run(object target, object? state)
    {
        JobsRun++;
        IJob? next;
        if (!_flows)
        {
            next = Call(target, state, Thread);
        }
        else if (!Flows.CanSwitch)
        {
            next = CallInFlow(target, state);
        }
        else if (target is SendOrPostCallback)
        {
            Thread.Contexts.SwitchFlow(Flows.Empty ?? _outerFlow);
            next = Call(target, state, Thread);
        }
        else
        {
            next = Casts.As<IJob>(target).SwitchFlowAndRun(state, Thread, _outerFlow);
        }

        UndoWhatTheJobLeft();
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void End()
    {
        var thread = Thread;
        thread.Contexts.SwitchFlow(_outerFlow);
        if (_flowWasSuppressed)
        {
            ExecutionContext.SuppressFlow();
        }

        thread.Contexts.SwitchContext(_outerContext);
        thread.JobCount.Add(JobsRun);
        thread.Running = _outerRunning;
        thread.Entry = _outerEntry;
        thread.IsInHandler = _wasInHandler;
        thread.IsBoundInThisJob = _wasBoundInJob;
        thread.Trampoline.Depth = _outerTrampolineDepth;
        thread.UpdateChoice();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static IJob? Call(object target, object? state, ThreadData thread)
    {
        if (target is SendOrPostCallback callback)
        {
            callback(state);
            return null;
        }

        return Casts.As<IJob>(target).Run(state, thread);
    }

    private static void RunJobOfThread(object? threadData)
    {
        var thread = Casts.As<ThreadData>(threadData);
        var target = thread.JobToRun.Target!;
        var state = thread.JobToRun.State;
        thread.JobToRun = default;
        thread.HandedOver = Call(target, state, thread);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly IJob? CallInFlow(object target, object? state)
    {
        var thread = Thread;
        var flow = target is SendOrPostCallback ? Flows.Empty : Casts.As<IJob>(target).Flow;
        thread.JobToRun.Target = target;
        thread.JobToRun.State = state;
        Flows.RunIn(flow ?? Flows.Capture()!, s_runJobOfThread, thread);

        var next = thread.HandedOver;
        thread.HandedOver = null;
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void UndoWhatTheJobLeft()
    {
        if (Thread.Entry is not null || Thread.IsBoundInThisJob)
        {
            Thread.BeginRunning(Thread.Running!);
        }

        // Flows.RunIn has put the context back already, and on Mono even reading it is slow.
        var isRestored = _flows && !Flows.CanSwitch;
        if (!isRestored && Thread.Contexts.Context != _context)
        {
            Thread.Contexts.SwitchContext(_context);
        }
    }
}
