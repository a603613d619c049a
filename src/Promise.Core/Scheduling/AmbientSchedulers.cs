using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>Finds the scheduler that stands for a thread's <see cref="SynchronizationContext"/> or <see cref="TaskScheduler"/>.</summary>
internal static class AmbientSchedulers
{
    // The key is what the context posts to.
    private static readonly ConditionalWeakTable<object, ContextHost> s_contextHosts = new();
    private static readonly ConditionalWeakTable<TaskScheduler, PromiseScheduler> s_taskSchedulerHosts = new();

    // The scheduler that all the thread-bound contexts of this thread share.
    [ThreadStatic]
    private static ContextHost? t_sharedHost;

    // A context outlives this library, and its row in a table would keep the library from being unloaded.
    static AmbientSchedulers() => Unloading.WhenBegun(static () =>
    {
        s_contextHosts.Clear();
        s_taskSchedulerHosts.Clear();
    });

    /// <summary>The scheduler of the calling thread, which has this context.</summary>
    public static PromiseScheduler Find(SynchronizationContext? context, ThreadData thread)
    {
        if (context is null || PostsToThePool(context))
        {
            var tasks = TaskScheduler.Current;
            return tasks == TaskScheduler.Default ? PoolScheduler.Instance : s_taskSchedulerHosts.GetValue(tasks, static key => new TaskSchedulerHost(key));
        }

        // These two tests spare nearly every call the look-up in the table.
        if (thread.Running is { } running && running.Context == context && running is not ContextHost { SeeksItsThread: true })
        {
            return running;
        }

        if (thread.LatestHost is { } cache && cache.TryGetTarget(out var latest) && latest.LatestMet == context)
        {
            return latest;
        }

        return ForOwnContext(context, thread);
    }

    /// <summary>The scheduler of a context that may belong to any thread.</summary>
    public static PromiseScheduler For(SynchronizationContext context, ThreadData thread)
    {
        if (PostsToThePool(context))
        {
            return PoolScheduler.Instance;
        }

        if (context is SchedulerContext || context == thread.OwnContext)
        {
            return ForOwnContext(context, thread);
        }

        return s_contextHosts.GetValue(KnownContexts.TargetOf(context), _ => new(context));
    }

    /// <summary>True for an instance of the base class, which <c>await</c> too takes for no context at all.</summary>
    public static bool PostsToThePool(SynchronizationContext context) => context.GetType() == typeof(SynchronizationContext);

    private static PromiseScheduler ForOwnContext(SynchronizationContext context, ThreadData thread)
    {
        if (context is SchedulerContext ours)
        {
            return ours.Scheduler;
        }

        var target = KnownContexts.TargetOf(context);
        var host = s_contextHosts.GetValue(target, _ => new(context));
        if (host.SeeksItsThread)
        {
            // This is its thread. The first host met here becomes the thread's scheduler, and later contexts lead to that one.
            t_sharedHost ??= host;
            host = t_sharedHost;
            host.SeeksItsThread = false;
            s_contextHosts.AddOrUpdate(target, host);
        }

        host.Meet(context, target, thread);
        thread.LatestHost ??= new(host);
        thread.LatestHost.SetTarget(host);
        return host;
    }

    private sealed class TaskSchedulerHost(TaskScheduler tasks) : PromiseScheduler(hasQueue: true, isHosted: true)
    {
        // Thrown inside a task, the error would be kept there and never seen.
        internal override void ThrowAtHost(ExceptionDispatchInfo error) => PoolScheduler.Start(error.Throw);

        protected override void Schedule(Action runJobs) =>
            Task.Factory.StartNew(runJobs, CancellationToken.None, TaskCreationOptions.DenyChildAttach, tasks);
    }
}
