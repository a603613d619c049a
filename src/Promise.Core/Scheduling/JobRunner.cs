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

    private static readonly ContextCallback s_runKept = static frame => Platform.As<Frame>(frame).Kept.Run(Platform.As<Frame>(frame));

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

    /// <summary>Runs a job, and empties the place that it came from first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(ref Job job)
    {
        JobsRun++;
        if (!_flows)
        {
            job.Run(Frame);
        }
        else if (Platform.CanSwitchFlow)
        {
            Platform.SwitchFlow(job.Flow ?? _outerFlow!);
            job.Run(Frame);
        }
        else
        {
            RunInFlow(ref job);
        }

        if (Frame.Scope is not null)
        {
            Frame.SetScope(null);
        }

        // RunIn has put it back already.
        if ((Platform.CanSwitchFlow || !_flows) && SynchronizationContext.Current != _context)
        {
            SynchronizationContext.SetSynchronizationContext(_context);
        }
    }

    /// <param name="isClean">Whether the last job returned, so that <see cref="Run"/> has tidied up after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void End(bool isClean)
    {
        var outer = Frame.Pop();
        Interlocked.Add(ref s_totalRun, JobsRun);
        if (_outerFlow is not null)
        {
            Platform.SwitchFlow(_outerFlow);
        }

        if (!isClean || _context != _outerContext)
        {
            SynchronizationContext.SetSynchronizationContext(_outerContext);
        }

        SchedulerScope.LeaveDisposed(outer);
        if (_flowWasSuppressed)
        {
            ExecutionContext.SuppressFlow();
        }
    }

    private readonly void RunInFlow(ref Job job)
    {
        var taken = job;
        job = default;
        Frame.Kept = taken;
        Platform.RunIn(taken.Flow ?? Platform.CaptureFlow()!, s_runKept, Frame);
    }
}
