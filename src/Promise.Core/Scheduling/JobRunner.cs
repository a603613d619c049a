using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The one door to the code in jobs. It lends the thread to a scheduler: each job finds that scheduler's context, its own
/// <c>AsyncLocal</c> values and nothing that the job before left behind, and <see cref="End"/> gives the thread back as it was.
/// </summary>
internal readonly ref struct JobRunner
{
    /// <summary>A borrowed thread is given back after this many jobs, so that an endless chain leaves room for other work.</summary>
    public const int JobsPerTurn = 1024;

    private static readonly ContextCallback s_runKept = static state =>
    {
        var frame = Platform.As<Frame>(state);
        (var job, frame.Kept) = (frame.Kept, default);
        job.Run(frame);
    };

    private static long s_jobsRun;

    private readonly SynchronizationContext? _context, _outerContext;
    private readonly ExecutionContext? _outerFlow;
    private readonly bool _flows, _flowWasSuppressed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JobRunner(PromiseScheduler scheduler, Frame outer)
    {
        Frame = outer.Push(scheduler);
        (_context, _outerContext, _flows) = (scheduler.Context, SynchronizationContext.Current, scheduler.FlowsAsyncLocals);

        // A suppressed context cannot be captured, and so could not be put back after the jobs.
        _flowWasSuppressed = _flows && ExecutionContext.IsFlowSuppressed();
        if (_flowWasSuppressed)
        {
            ExecutionContext.RestoreFlow();
        }

        _outerFlow = _flows && Platform.CanSwitchFlow ? Platform.CaptureFlow() : null;
    }

    /// <summary>Jobs run by all threads, in the drains that have ended.</summary>
    public static long JobsRun => Interlocked.Read(ref s_jobsRun);

    public Frame Frame { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(in Job job)
    {
        Frame.Scope = null;
        Install(_context);
        if (_flows && !Platform.CanSwitchFlow)
        {
            Frame.Kept = job;
            Platform.RunIn(job.Flow ?? Platform.CaptureFlow()!, s_runKept, Frame);
            return;
        }

        if (_flows)
        {
            Platform.SwitchFlow(job.Flow ?? _outerFlow!);
        }

        job.Run(Frame);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(int jobsRun)
    {
        var outer = Frame.Pop();
        if (_outerFlow is not null)
        {
            Platform.SwitchFlow(_outerFlow);
        }

        Install(_outerContext);
        SchedulerScope.LeaveDisposed(outer);
        if (_flowWasSuppressed)
        {
            ExecutionContext.SuppressFlow();
        }

        Interlocked.Add(ref s_jobsRun, jobsRun);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Install(SynchronizationContext? context)
    {
        if (SynchronizationContext.Current != context)
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }
}
