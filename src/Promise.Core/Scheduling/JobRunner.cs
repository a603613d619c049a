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
    /// <summary>A borrowed thread is given back after this many jobs, so that an endless chain leaves room for other work.</summary>
    public const int JobsPerTurn = 1024;

    private static readonly ContextCallback s_runCarried = RunCarried;

    public readonly ThreadData Thread;
    public int JobsRun;

    private readonly PromiseScheduler _scheduler;
    private readonly SynchronizationContext? _context;
    private readonly bool _flows;

    // What End puts back.
    private readonly PromiseScheduler? _outerRunning;
    private readonly SchedulerEntry? _outerEntry;
    private readonly SynchronizationContext? _outerContext;
    private readonly ExecutionContext? _outerFlow;
    private readonly int _outerTrampolineDepth;
    private readonly bool _wasInHandler;
    private readonly bool _flowWasSuppressed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JobRunner(PromiseScheduler scheduler, ThreadData thread)
    {
        Thread = thread;
        _scheduler = scheduler;
        _context = scheduler.ContextOn(thread);
        _flows = scheduler.FlowsAsyncLocals;

        _outerRunning = thread.Running;
        _outerEntry = thread.Entry;
        _wasInHandler = thread.IsInHandler;
        _outerTrampolineDepth = thread.Trampoline.Depth;
        thread.Trampoline.Depth = 0;
        thread.BeginRunning(scheduler);

        if (_flows)
        {
            _outerFlow = Flows.CanSwitch ? Flows.Capture() : null;
            _flowWasSuppressed = _outerFlow is null && ExecutionContext.IsFlowSuppressed();
        }

        if (_flowWasSuppressed)
        {
            // A suppressed flow cannot be captured, and so could not be put back after the jobs.
            ExecutionContext.RestoreFlow();
            _outerFlow = Flows.CanSwitch ? Flows.Capture() : null;
        }

        _outerContext = SynchronizationContext.Current;
        if (_context != _outerContext)
        {
            SynchronizationContext.SetSynchronizationContext(_context);
        }
    }

    /// <summary>Runs a job, and returns the one that it hands over, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Job Run(Job job)
    {
        JobsRun++;
        Job next;
        if (!_flows)
        {
            next = Call(job, Thread);
        }
        else if (!Flows.CanSwitch)
        {
            next = CallInFlow(job);
        }
        else if (job.Work is SendOrPostCallback)
        {
            Flows.SwitchTo(Flows.Empty ?? _outerFlow);
            next = Call(job, Thread);
        }
        else
        {
            next = Casts.As<IJob>(job.Work).SwitchFlowAndRun(job.State, Thread, _outerFlow);
        }

        UndoWhatTheJobLeft();
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void End()
    {
        var thread = Thread;
        Flows.SwitchTo(_outerFlow);
        if (_flowWasSuppressed)
        {
            ExecutionContext.SuppressFlow();
        }

        if (SynchronizationContext.Current != _outerContext)
        {
            SynchronizationContext.SetSynchronizationContext(_outerContext);
        }

        thread.JobCount.Add(JobsRun);
        thread.Running = _outerRunning;
        thread.Entry = _outerEntry;
        thread.IsInHandler = _wasInHandler;
        thread.Trampoline.Depth = _outerTrampolineDepth;
        thread.UpdateChoice();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Job Call(Job job, ThreadData thread)
    {
        if (job.Work is SendOrPostCallback callback)
        {
            callback(job.State);
            return default;
        }

        return Casts.As<IJob>(job.Work).Run(job.State, thread);
    }

    private static void RunCarried(object? state)
    {
        var thread = Casts.As<ThreadData>(state);
        var job = thread.Carried;
        thread.Carried = default;
        thread.Carried = Call(job, thread);
    }

    private readonly Job CallInFlow(Job job)
    {
        var thread = Thread;
        var flow = job.Work is SendOrPostCallback ? Flows.Empty : Casts.As<IJob>(job.Work).Flow;
        thread.Carried = job;
        Flows.RunIn(flow ?? Flows.Capture()!, s_runCarried, thread);

        var next = thread.Carried;
        thread.Carried = default;
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void UndoWhatTheJobLeft()
    {
        if (Thread.Entry is not null)
        {
            Thread.BeginRunning(_scheduler);
        }

        // Flows.RunIn has put the context back already, and on Mono even reading it is slow.
        var isRestored = _flows && !Flows.CanSwitch;
        if (!isRestored && SynchronizationContext.Current != _context)
        {
            SynchronizationContext.SetSynchronizationContext(_context);
        }
    }
}
