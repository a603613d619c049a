using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>Where handlers run. A handler runs on the scheduler that was <see cref="Current"/> at its <c>Then</c>.</summary>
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
    public static PromiseScheduler Current => Frame.Current.Scheduler is not PoolScheduler and var current ? current : ThreadPool;

    /// <summary>
    /// The thread pool. Handlers of one promise take turns; different promises run in parallel. In the browser, which has
    /// one thread, it is a queue with a loop's order.
    /// </summary>
    public static PromiseScheduler ThreadPool => PoolScheduler.Instance;

    /// <summary>Null for a pool with several threads.</summary>
    internal JobQueue? Queue { get; }

    /// <summary>The context that the thread has while this scheduler is entered or runs a job.</summary>
    internal SynchronizationContext? Context { get; private protected set; }

    /// <summary>What takes the exception of a job. With none, it reaches whoever runs the job.</summary>
    internal Action<Exception>? OnError { get; private protected init; }

    internal bool FlowsAsyncLocals { get; private protected init; } = true;

    /// <summary>The scheduler that runs jobs through a context. The contexts of one UI thread give the same scheduler.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="context"/> is null.</exception>
    public static PromiseScheduler For(SynchronizationContext context) =>
        AmbientSchedulers.For(Guard.NotNull(context), context == (Frame.Current.Scope is { } scope ? scope.ThreadsOwnContext : SynchronizationContext.Current));

    /// <summary>
    /// Says that a kind of context always posts to the thread that has it, so that all of one thread share a scheduler. Call it
    /// at start-up for a framework that makes several for a thread. WPF, WinForms, WinUI, Avalonia and Unity are known already.
    /// </summary>
    /// <typeparam name="TContext">The type of the contexts, or a base class of theirs.</typeparam>
    /// <exception cref="ArgumentException"><typeparamref name="TContext"/> is <see cref="SynchronizationContext"/> itself.</exception>
    public static void RegisterThreadBound<TContext>()
        where TContext : SynchronizationContext =>
        ThreadBoundContexts.Add(typeof(TContext) != typeof(SynchronizationContext)
            ? typeof(TContext)
            : throw new ArgumentException("Name the framework's own type of context. The base class would merge contexts that differ.", nameof(TContext)));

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
        var job = new Job(state => CallAtHost(static call => call(), (Action)state!), Guard.NotNull(callback), CaptureFlow());
        if (Queue is null)
        {
            Enqueue(job, Frame.Current);
            return;
        }

        Queue.EnqueueIdle(job, Frame.Current);
    }

    /// <summary>Asks the host to call <paramref name="runJobs"/> once, soon, wherever handlers should run.</summary>
    /// <param name="runJobs">Runs some of the waiting jobs. It throws what reaches a <c>Done</c>.</param>
    /// <remarks>
    /// It is called from any thread, when jobs are waiting and no earlier request is open. If it throws, the
    /// waiting jobs run on the pool.
    /// </remarks>
    protected abstract void Schedule(Action runJobs);

    internal void RequestTurn(Action runJobs) => Schedule(runJobs);

    /// <summary>The caller's <c>AsyncLocal</c> values, for one job of this scheduler.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ExecutionContext? CaptureFlow() => FlowsAsyncLocals ? Platform.CaptureFlow() : null;

    /// <summary>Whether a thread that waits may run this scheduler's jobs. Having entered it does not make a thread a host's.</summary>
    internal virtual bool MayRunOn(Frame frame, Deadline deadline) => frame.Scope is not { } scope
        || Platform.HasOneThread
        || AmbientSchedulers.Find(scope.ThreadsOwnContext, frame) == this
        || (Context is SchedulerContext && Queue!.Host!.UsesThisThread(frame, deadline));

    internal void Enqueue(in Job job, Frame frame)
    {
        if (Queue is { } queue)
        {
            queue.BeginAdding(frame).Add(job);
            queue.EndAddingAndAnnounce(frame);
        }
        else
        {
            ((PoolScheduler)this).Start(job, null);
        }
    }

    /// <summary>From inside a job, calls user code whose failure has no promise to reject.</summary>
    internal void CallAtHost<TState>(Action<TState> callback, TState state)
    {
        try
        {
            callback(state);
        }
        catch (Exception error)
        {
            ThrowAtHost(ExceptionDispatchInfo.Capture(error));
        }
    }

    /// <summary>From inside a job, throws where an async void method would.</summary>
    internal virtual void ThrowAtHost(ExceptionDispatchInfo error) => error.Throw();
}
