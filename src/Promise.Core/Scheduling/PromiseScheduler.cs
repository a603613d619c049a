using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>
/// Where handlers run. A handler runs on the scheduler that was <see cref="Current"/> at its <c>Then</c>.
/// </summary>
/// <remarks>
/// To run promises on a dispatcher of your own, derive from this class and override <see cref="Schedule"/>.
/// The base class keeps the jobs, and runs handlers one at a time in the order queued.
/// </remarks>
public abstract partial class PromiseScheduler
{
    /// <summary>
    /// Creates a scheduler for a host of your own. While it is entered or running jobs it is also the
    /// <see cref="SynchronizationContext"/>, so awaited tasks come back to it.
    /// </summary>
    protected PromiseScheduler()
        : this(hasQueue: true, isHosted: true) => Context = new SchedulerContext(this);

    private protected PromiseScheduler(bool hasQueue, bool isHosted) => Queue = hasQueue ? new(this, isHosted) : null;

    /// <summary>
    /// The entered scheduler or running loop; else the one for the current <see cref="SynchronizationContext"/>;
    /// else the one for a non-default <see cref="TaskScheduler.Current"/>; else <see cref="ThreadPool"/>.
    /// </summary>
    public static PromiseScheduler Current => Worker.Current.Scheduler;

    /// <summary>The thread pool. Handlers of one promise take turns; different promises run in parallel.</summary>
    public static PromiseScheduler ThreadPool => PoolScheduler.Instance;

    /// <summary>Null for the pool.</summary>
    internal JobQueue? Queue { get; }

    /// <summary>The context that the thread has while this scheduler is entered or runs a job.</summary>
    internal SynchronizationContext? Context { get; private protected set; }

    /// <summary>The scheduler that runs jobs through a context. One context always gives the same scheduler.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="context"/> is null.</exception>
    public static PromiseScheduler For(SynchronizationContext context) => AmbientSchedulers.For(Guard.NotNull(context));

    /// <summary>Makes this scheduler <see cref="Current"/> on the calling thread until the result is disposed.</summary>
    /// <remarks>The scope belongs to the thread, not to the async method: end it before an <c>await</c>.</remarks>
    public IDisposable Enter() => new SchedulerScope(this);

    /// <summary>Await it to go on in a job of this scheduler. It queues one even if this scheduler is current.</summary>
    public SchedulerAwaiter SwitchTo() => new(this);

    /// <summary>
    /// Runs a callback once, on this scheduler, when its queue is next empty. The pool has no such moment, and
    /// queues the callback like any job. What the callback throws reaches the host, as with <c>Done</c>.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="callback"/> is null.</exception>
    public void OnIdle(Action callback)
    {
        Guard.NotNull(callback);
        var job = new Job(
            _ =>
            {
                try
                {
                    callback();
                }
                catch (Exception error)
                {
                    ThrowAtHost(ExceptionDispatchInfo.Capture(error));
                }
            },
            null,
            ExecutionContext.Capture());

        if (Queue is null)
        {
            PoolScheduler.Start(job, Worker.Current);
        }
        else
        {
            Queue.EnqueueIdle(job, Worker.Current);
        }
    }

    /// <summary>Asks the host to call <paramref name="runJobs"/> once, soon, wherever handlers should run.</summary>
    /// <param name="runJobs">Runs some of the waiting jobs. It throws what reaches a <c>Done</c>.</param>
    /// <remarks>
    /// It is called from any thread, when jobs are waiting and no earlier request is open. If it throws, the
    /// waiting jobs run on the pool.
    /// </remarks>
    protected abstract void Schedule(Action runJobs);

    internal void RequestTurn(Action runJobs) => Schedule(runJobs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Enqueue(in Job job, Worker worker)
    {
        if (Queue is { } queue)
        {
            queue.Enqueue(job, worker);
        }
        else
        {
            PoolScheduler.Start(job, worker);
        }
    }

    /// <summary>From inside a job, throws where an async void method would.</summary>
    internal virtual void ThrowAtHost(ExceptionDispatchInfo error) => error.Throw();
}
