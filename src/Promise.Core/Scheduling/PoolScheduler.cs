namespace Promises;

/// <summary>The thread pool as a scheduler. It has no queue of its own, except where the platform has one thread.</summary>
internal sealed class PoolScheduler : PromiseScheduler
{
    public static readonly PoolScheduler Instance = new(onError: null);

    /// <param name="onError">
    /// Takes what a job throws, which would otherwise end the process. Such a pool is also the context of its jobs, so that
    /// the work they start stays with it.
    /// </param>
    public PoolScheduler(Action<Exception>? onError)
        : base(hasQueue: Platform.HasOneThread, isHosted: true) => (OnError, Context) = (onError, onError is null ? null : new SchedulerContext(this));

    /// <summary>Runs a callback on the pool, as no promise job.</summary>
    public static void Start(Action callback) =>
        System.Threading.ThreadPool.UnsafeQueueUserWorkItem(static state => ((Action)state!)(), callback);

    /// <summary>
    /// Runs a job on the pool. A job that calls no more user code passes its frame as <paramref name="ending"/>, and one job can then
    /// follow on the same thread. That is how a chain runs with no hop a link, and why a kept job never waits behind a handler.
    /// </summary>
    public void Start(in Job job, Frame? ending)
    {
        if (ending?.Running == this && ending.Kept.IsEmpty)
        {
            ending.Kept = job;
        }
        else
        {
            Platform.QueueToThreadPool(new WorkItem(this, job));
        }
    }

    protected override void Schedule(Action runJobs) => Start(runJobs);

    private sealed class WorkItem(PoolScheduler pool, Job first) : PoolWorkItem
    {
        private Job _first = first;

        public override void Execute()
        {
            var runner = new JobRunner(pool, Frame.Current);
            var frame = runner.Frame;
            try
            {
                runner.Run(ref _first);
                while (runner.JobsRun < JobRunner.JobsPerTurn && !frame.Kept.IsEmpty)
                {
                    frame.MustNotBlock = false;
                    runner.Run(ref frame.Kept);
                }
            }
            catch (Exception error) when (pool.OnError is { } onError)
            {
                onError(error);
            }
            finally
            {
                if (!frame.Kept.IsEmpty)
                {
                    pool.Start(frame.Kept, null);
                    frame.Kept = default;
                }

                runner.End();
            }
        }
    }
}
