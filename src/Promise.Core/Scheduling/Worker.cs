using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// What the library knows of one thread. It is read from thread-local storage once and then passed
/// down as an argument.
/// </summary>
internal sealed class Worker
{
    /// <summary>A borrowed thread is given back after this many jobs, so that an endless chain leaves room for other work.</summary>
    public const int JobsPerTurn = 1024;

    private const int DeepestInlineCall = 32;

    [ThreadStatic]
    private static Worker? t_current;

    private static long s_jobsRun;

    // What every job of the innermost frame starts with.
    private PromiseScheduler? _frameScheduler;
    private SynchronizationContext? _frameContext;
    private ExecutionContext? _frameFlow;

    // Carries a job into ExecutionContext.Run, and its successor out, with no allocation.
    private Job _flowing;

    private int _inlineDepth;
    private JobRing _tooDeep;

    public static Worker Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => t_current ?? Create();
    }

    /// <summary>Jobs run by all threads, in the frames that have ended.</summary>
    public static long JobsRun => Interlocked.Read(ref s_jobsRun);

    /// <summary>The entered scheduler or running loop.</summary>
    public PromiseScheduler? Entered { get; set; }

    /// <summary>The innermost <see cref="PromiseScheduler.Enter"/> of this frame.</summary>
    public SchedulerScope? Scope { get; set; }

    /// <summary>The queue that this thread owns in this frame, and so may add to without a lock.</summary>
    public JobQueue? Draining { get; set; }

    /// <summary>The host that this thread is in the middle of asking for a turn.</summary>
    public HostPump? Waking { get; set; }

    /// <summary>Whether this frame runs jobs of the pool.</summary>
    public bool OnPool { get; private set; }

    /// <summary>Whether blocking now would hold up jobs that wait for this one.</summary>
    public bool MustNotBlock { get; set; }

    /// <summary>Whether this is a pool job with no user code left, so that one more job can follow it with no delay.</summary>
    public bool MayKeepJob { get; set; }

    /// <summary>The job kept under <see cref="MayKeepJob"/>, or an empty one.</summary>
    public Job Kept;

    /// <summary>Carries the result of <see cref="IJob.Run"/> out of an async method's state machine, which returns nothing.</summary>
    public IJob? HandedOver { get; set; }

    public PromiseScheduler Scheduler => Entered ?? AmbientSchedulers.Find(this);

    /// <summary>Says that the running job will call no more user code.</summary>
    public void EndUserCode() => MayKeepJob = OnPool;

    /// <summary>Takes that back, as foreign code is about to be called after all. A kept job must not wait for it.</summary>
    public void ResumeUserCode()
    {
        MayKeepJob = false;
        if (!Kept.IsEmpty)
        {
            PoolScheduler.Start(Kept, this);
            Kept = default;
        }
    }

    /// <summary>Starts running jobs on behalf of a queue, or of the pool if there is none.</summary>
    public Frame BeginFrame(JobQueue? queue)
    {
        var frame = new Frame(this);
        Entered = _frameScheduler = queue?.Scheduler as PromiseLoop;
        _frameContext = queue?.Scheduler.Context;
        _frameFlow = frame.Flow;
        Scope = null;
        Draining = queue;
        OnPool = queue is null;
        MustNotBlock = queue is not null;
        MayKeepJob = false;
        return frame;
    }

    /// <summary>Runs a job of the current frame, clear of whatever the job before left on the thread.</summary>
    /// <inheritdoc cref="Job.Run"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Job Run(Job job)
    {
        var flow = job.Context ?? _frameFlow!;
        if (Platform.TrySwitchTo(flow))
        {
            return RunClean(job);
        }

        _flowing = job;
        Platform.RunIn(flow, static worker => ((Worker)worker!).RunFlowing(), this);
        return TakeFlowing();
    }

    /// <summary>Runs a job now, or, when such calls are nested too deep, as soon as the stack has unwound a little.</summary>
    public void RunInline(IJob job, object? state)
    {
        if (_inlineDepth > DeepestInlineCall)
        {
            _tooDeep.Add(new(job, state, null));
            return;
        }

        var isTrampoline = _inlineDepth++ == DeepestInlineCall;
        try
        {
            job.Run(state, this);
            if (isTrampoline)
            {
                while (_tooDeep.Count > 0)
                {
                    _tooDeep.Take().Run(this);
                }

                _tooDeep.Trim();
            }
        }
        finally
        {
            _inlineDepth--;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Worker Create() => t_current = new();

    private void RunFlowing() => _flowing = RunClean(TakeFlowing());

    private Job TakeFlowing()
    {
        var job = _flowing;
        _flowing = default;
        return job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Job RunClean(Job job)
    {
        if (Scope is not null)
        {
            (Scope, Entered) = (null, _frameScheduler);
        }

        if (SynchronizationContext.Current != _frameContext)
        {
            SynchronizationContext.SetSynchronizationContext(_frameContext);
        }

        return job.Run(this);
    }

    /// <summary>The thread as it was before <see cref="BeginFrame"/>.</summary>
    internal readonly ref struct Frame
    {
        private readonly Worker _worker;
        private readonly PromiseScheduler? _entered, _frameScheduler;
        private readonly SynchronizationContext? _context, _frameContext;
        private readonly ExecutionContext? _frameFlow;
        private readonly SchedulerScope? _scope;
        private readonly JobQueue? _draining;
        private readonly bool _onPool, _mustNotBlock, _flowWasSuppressed;

        public Frame(Worker worker)
        {
            _worker = worker;
            (_entered, _scope, _draining) = (worker.Entered, worker.Scope, worker.Draining);
            (_frameScheduler, _frameContext, _frameFlow) = (worker._frameScheduler, worker._frameContext, worker._frameFlow);
            (_onPool, _mustNotBlock) = (worker.OnPool, worker.MustNotBlock);
            _context = SynchronizationContext.Current;

            // A suppressed context cannot be captured, and so could not be put back after the jobs.
            _flowWasSuppressed = ExecutionContext.IsFlowSuppressed();
            if (_flowWasSuppressed)
            {
                ExecutionContext.RestoreFlow();
            }

            Flow = ExecutionContext.Capture()!;
        }

        public ExecutionContext Flow { get; }

        public void End(int jobsRun)
        {
            var worker = _worker;
            (worker.Entered, worker.Scope, worker.Draining) = (_entered, _scope, _draining);
            (worker._frameScheduler, worker._frameContext, worker._frameFlow) = (_frameScheduler, _frameContext, _frameFlow);
            (worker.OnPool, worker.MustNotBlock, worker.MayKeepJob) = (_onPool, _mustNotBlock, false);
            Platform.TrySwitchTo(Flow);
            SynchronizationContext.SetSynchronizationContext(_context);
            SchedulerScope.LeaveDisposed(worker);
            if (_flowWasSuppressed)
            {
                ExecutionContext.SuppressFlow();
            }

            if (jobsRun > 0)
            {
                Interlocked.Add(ref s_jobsRun, jobsRun);
            }
        }
    }
}
