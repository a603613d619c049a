using System.Diagnostics;

namespace Promises;

/// <summary>The thread pool as a scheduler. It has no queue of its own, except where the platform has one thread.</summary>
internal sealed class PoolScheduler : PromiseScheduler
{
    public static readonly PoolScheduler Instance = new(onError: null);

    /// <param name="onError">
    /// Takes what a job throws, which would otherwise end the process. Such a pool is also the context of its jobs, so that
    /// the work which they start stays with it.
    /// </param>
    public PoolScheduler(Action<Exception>? onError)
        : base(hasQueue: Runtime.HasOneThread, isHosted: true)
    {
        OnError = onError;
        Context = onError is null ? null : new SchedulerContext(this);
    }

    /// <summary>Runs a callback on the pool. It is not a job, and finds no scheduler running.</summary>
    public static void Start(Action callback) => new BareCallback(callback).Queue();

    /// <summary>Runs a job on the pool.</summary>
    public void Start(Job job) => new JobWorkItem(this, job).Queue();

    protected override void Schedule(Action runJobs) => Start(runJobs);

    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class BareCallback(Action callback) : PoolWorkItem
    {
        public override void Execute() => callback();
    }

    /// <summary>Runs a job and those that it hands over, so that a chain does not change thread at each link.</summary>
    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class JobWorkItem(PoolScheduler pool, Job first) : PoolWorkItem
    {
        private Job _first = first;

        public override void Execute()
        {
            var runner = new JobRunner(pool, ThreadData.Current);
            try
            {
                RunJobs(ref runner);
            }
            catch (Exception error) when (pool.OnError is { } onError)
            {
                onError(error);
            }
            finally
            {
                runner.End();
            }
        }

        private void RunJobs(ref JobRunner runner)
        {
            // The field is cleared, or it would keep the first promise of a long chain alive.
            var job = _first;
            _first = default;
            var thread = runner.Thread;
            while (!job.IsEmpty && runner.JobsRun < JobRunner.JobsPerLoan)
            {
                var handedOver = runner.Run(job.Target!, job.State);
                job = handedOver is null ? thread.NextInLine : new(handedOver, job.Target);
                thread.NextInLine = default;
            }

            if (!job.IsEmpty)
            {
                pool.Start(job);
            }
        }
    }
}
