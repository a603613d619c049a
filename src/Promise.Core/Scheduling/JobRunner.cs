using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The one door to the code in jobs. It lends the thread to a scheduler: each job finds that scheduler's context, its own
/// <c>AsyncLocal</c> values and nothing that the job before left behind, and <see cref="End"/> gives the thread back as it was.
/// </summary>
internal ref struct JobRunner
{
    /// <summary>A borrowed thread is given back after this many jobs, so that an endless chain leaves room for other work.</summary>
    public const int JobsPerTurn = 1024;

    private static readonly ContextCallback s_runKept = static frame => ((Frame)frame!).HandedOver = ((Frame)frame).Kept.Run((Frame)frame);

    private static long s_totalRun;

    public readonly Frame Frame;
    public int JobsRun;

    private readonly SynchronizationContext? _context, _outerContext;
    private readonly ExecutionContext? _outerFlow;
    private readonly bool _flows, _flowWasSuppressed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JobRunner(PromiseScheduler scheduler, Frame outer)
    {
        Frame = outer.Push(scheduler);
        _context = scheduler.Context;
        _outerContext = SynchronizationContext.Current;
        _flows = scheduler.FlowsAsyncLocals;
        if (_flows && (Platform.CanSwitchFlow ? (_outerFlow = Platform.CaptureFlow()) is null : ExecutionContext.IsFlowSuppressed()))
        {
            // A suppressed context cannot be captured, and so could not be put back after the jobs.
            _flowWasSuppressed = true;
            ExecutionContext.RestoreFlow();
            _outerFlow = Platform.CanSwitchFlow ? Platform.CaptureFlow() : null;
        }

        if (_context != _outerContext)
        {
            SynchronizationContext.SetSynchronizationContext(_context);
        }
    }

    /// <summary>Jobs run by all threads, in the drains that have ended.</summary>
    public static long TotalRun => Interlocked.Read(ref s_totalRun);

    /// <inheritdoc cref="Job.Run"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IJob? Run(ref Job job) =>
        Tidy(!_flows || (Platform.CanSwitchFlow && Platform.TrySwitchFlow(job.Flow ?? _outerFlow)) ? job.Run(Frame) : RunInFlow(job.Take()));

    /// <inheritdoc cref="IJob.Run"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IJob? Run(IJob work, object? state) =>
        Tidy(!_flows || (Platform.CanSwitchFlow && Platform.TrySwitchFlow(work.Flow ?? _outerFlow)) ? work.Run(state, Frame) : RunInFlow(new(work, state)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void End()
    {
        var outer = Frame.Pop();
        Interlocked.Add(ref s_totalRun, JobsRun);
        Platform.TrySwitchFlow(_outerFlow);
        SynchronizationContext.SetSynchronizationContext(_outerContext);
        SchedulerScope.LeaveDisposed(outer);
        if (_flowWasSuppressed)
        {
            ExecutionContext.SuppressFlow();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IJob? Tidy(IJob? next)
    {
        JobsRun++;
        if (Frame.Scope is not null)
        {
            Frame.SetScope(null);
        }

        // RunIn has put it back already.
        if ((Platform.CanSwitchFlow || !_flows) && SynchronizationContext.Current != _context)
        {
            SynchronizationContext.SetSynchronizationContext(_context);
        }

        return next;
    }

    private readonly IJob? RunInFlow(in Job job)
    {
        Frame.Kept = job;
        Platform.RunIn(Frame.Kept.Flow ?? Platform.CaptureFlow()!, s_runKept, Frame);
        (var next, Frame.HandedOver) = (Frame.HandedOver, null);
        return next;
    }
}
