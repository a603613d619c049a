namespace Promises;

/// <summary>The thread pool as a scheduler. It has no queue of its own.</summary>
internal sealed class PoolScheduler() : PromiseScheduler(hasQueue: false, isHosted: false)
{
    public static readonly PoolScheduler Instance = new();

    /// <summary>
    /// Runs a job on the pool. A pool job that is past its user code keeps one for its own thread, which is how
    /// a chain runs with no hop a link, and why a kept job never waits behind a handler.
    /// </summary>
    public static void Start(in Job job, Worker worker)
    {
        if (worker.MayKeepJob && worker.Kept.IsEmpty)
        {
            worker.Kept = job;
        }
        else
        {
            Platform.QueueToThreadPool(new WorkItem(job));
        }
    }

    /// <summary>Runs a callback on the pool, as no promise job.</summary>
    public static void Start(Action callback) =>
        System.Threading.ThreadPool.UnsafeQueueUserWorkItem(static state => ((Action)state!)(), callback);

    protected override void Schedule(Action runJobs) => Start(runJobs);

    private sealed class WorkItem(Job first) : PoolWorkItem
    {
        private Job _first = first;

        public override void Execute()
        {
            var worker = Worker.Current;
            var frame = worker.BeginFrame(null);
            var ran = 0;
            var job = _first;
            _first = default;
            try
            {
                do
                {
                    worker.MayKeepJob = worker.MustNotBlock = false;
                    job = worker.Run(job);
                    if (job.IsEmpty)
                    {
                        (job, worker.Kept) = (worker.Kept, default);
                    }
                }
                while (++ran < Worker.JobsPerTurn && !job.IsEmpty);

                worker.Kept = job;
            }
            finally
            {
                worker.ResumeUserCode();
                frame.End(ran);
            }
        }
    }
}
