using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>The schedulers that stand for a thread's <see cref="SynchronizationContext"/> or <see cref="TaskScheduler"/>.</summary>
internal static class AmbientSchedulers
{
    private static readonly ConditionalWeakTable<object, ContextHost> s_contexts = new();
    private static readonly ConditionalWeakTable<TaskScheduler, PromiseScheduler> s_taskSchedulers = new();

    // What all the thread-bound contexts of this thread share.
    [ThreadStatic]
    private static ContextHost? t_uiHost;

    // Spares a look-up. It is weak, as a pool thread outlives the contexts that it serves.
    [ThreadStatic]
    private static WeakReference<ContextHost>? t_latest;

    // A context outlives this library, and through its entry would keep it from being unloaded.
    static AmbientSchedulers() => Platform.OnUnloading(static () =>
    {
        s_contexts.Clear();
        s_taskSchedulers.Clear();
    });

    /// <summary>The scheduler of a thread that has this context.</summary>
    public static PromiseScheduler Find(SynchronizationContext? context, Frame frame)
    {
        if (context is null || IsPlain(context))
        {
            var tasks = TaskScheduler.Current;
            return tasks == TaskScheduler.Default ? PoolScheduler.Instance : s_taskSchedulers.GetValue(tasks, static key => new TaskSchedulerHost(key));
        }

        if (frame.Running is { } running && running.Context == context && running is not ContextHost { SeeksThread: true })
        {
            return running;
        }

        return t_latest?.TryGetTarget(out var latest) == true && latest!.Context == context ? latest : For(context, isThreadsOwn: true);
    }

    public static PromiseScheduler For(SynchronizationContext context, bool isThreadsOwn)
    {
        if (context is SchedulerContext || IsPlain(context))
        {
            return (context as SchedulerContext)?.Scheduler ?? PoolScheduler.Instance;
        }

        // A context that was only ever met on other threads joins its own thread's scheduler once it is met there.
        var host = s_contexts.GetValue(ThreadBoundContexts.KeyOf(context), _ => new(context));
        if (isThreadsOwn && host.SeeksThread)
        {
            s_contexts.AddOrUpdate(ThreadBoundContexts.KeyOf(context), host = t_uiHost ??= host);
            host.SeeksThread = false;
        }

        if (isThreadsOwn)
        {
            host.PostThrough(context);
            (t_latest ??= new(host)).SetTarget(host);
        }

        return host;
    }

    // The base class posts to the pool, and await too takes it for no context at all.
    private static bool IsPlain(SynchronizationContext context) => context.GetType() == typeof(SynchronizationContext);

    private sealed class ContextHost : PromiseScheduler
    {
        public ContextHost(SynchronizationContext context)
            : base(hasQueue: true, isHosted: true) => (Context, SeeksThread) = (context, ThreadBoundContexts.Include(context.GetType()));

        /// <summary>Whether its context is thread-bound, but has been met only on other threads.</summary>
        public bool SeeksThread { get; set; }

        /// <summary>A turn that was asked of an earlier context may have a lower priority, or a dispatcher that is gone.</summary>
        public void PostThrough(SynchronizationContext context)
        {
            if (Context != context)
            {
                Context = context;
                Queue!.Host!.ForgetRequest();
            }
        }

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
