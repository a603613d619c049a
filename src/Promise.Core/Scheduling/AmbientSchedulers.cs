using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>The schedulers that stand for a thread's <see cref="SynchronizationContext"/> or <see cref="TaskScheduler"/>.</summary>
internal static class AmbientSchedulers
{
    private static readonly ConditionalWeakTable<SynchronizationContext, PromiseScheduler> s_contexts = new();
    private static readonly ConditionalWeakTable<TaskScheduler, PromiseScheduler> s_taskSchedulers = new();

    public static PromiseScheduler Find(Worker worker)
    {
        if (SynchronizationContext.Current is { } context && !IsPlain(context))
        {
            return worker.Draining?.Scheduler is { } running && running.Context == context ? running : For(context);
        }

        var tasks = TaskScheduler.Current;
        return tasks == TaskScheduler.Default
            ? PoolScheduler.Instance
            : s_taskSchedulers.GetValue(tasks, static key => new TaskSchedulerHost(key));
    }

    public static PromiseScheduler For(SynchronizationContext context) => context switch
    {
        SchedulerContext ours => ours.Scheduler,
        _ when IsPlain(context) => PoolScheduler.Instance,
        _ => s_contexts.GetValue(context, static key => new ContextHost(key)),
    };

    // The base class posts to the pool, and await too takes it for no context at all.
    private static bool IsPlain(SynchronizationContext context) => context.GetType() == typeof(SynchronizationContext);

    private sealed class ContextHost : PromiseScheduler
    {
        public ContextHost(SynchronizationContext context)
            : base(hasQueue: true, isHosted: true) => Context = context;

        internal override void ThrowAtHost(ExceptionDispatchInfo error)
        {
            try
            {
                Schedule(error.Throw);
            }
            catch (Exception)
            {
                PoolScheduler.Start(error.Throw);
            }
        }

        protected override void Schedule(Action runJobs) => Context!.Post(static state => ((Action)state!)(), runJobs);
    }

    private sealed class TaskSchedulerHost(TaskScheduler tasks) : PromiseScheduler(hasQueue: true, isHosted: true)
    {
        // Thrown inside a task, it would be kept there and never seen.
        internal override void ThrowAtHost(ExceptionDispatchInfo error) => PoolScheduler.Start(error.Throw);

        protected override void Schedule(Action runJobs) =>
            Task.Factory.StartNew(runJobs, CancellationToken.None, TaskCreationOptions.DenyChildAttach, tasks);
    }
}
