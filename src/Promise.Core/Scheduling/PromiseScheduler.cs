using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>Where handlers run. A handler runs on the scheduler that was <see cref="Current"/> at its <c>Then</c>.</summary>
/// <remarks>
/// To run promises on a dispatcher of your own, derive from this class and override <see cref="Schedule"/>.
/// The base class keeps the jobs, and runs them on one thread at a time, in the order queued.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
public abstract partial class PromiseScheduler
{
    /// <summary>
    /// Creates a scheduler for a host of your own. While it is entered or running jobs it is also the
    /// <see cref="SynchronizationContext"/>, so awaited tasks come back to it.
    /// </summary>
    protected PromiseScheduler()
        : this(hasQueue: true, isHosted: true) => Context = new SchedulerContext(this);

    private protected PromiseScheduler(bool hasQueue, bool isHosted, bool flowsAsyncLocals = true)
    {
        Queue = hasQueue ? new(this, isHosted) : null;
        FlowsAsyncLocals = flowsAsyncLocals;
        PlainPlacement = new(this, flowsAsyncLocals ? Flows.Empty : null);
    }

    /// <summary>
    /// The entered scheduler, or the running or bound loop; else the one for the current <see cref="SynchronizationContext"/>;
    /// else the one for a non-default <see cref="TaskScheduler.Current"/>; else <see cref="ThreadPool"/>.
    /// </summary>
    public static PromiseScheduler Current
    {
        get
        {
            // Users know one pool. The one that takes the work of a failed loop passes for it.
            var current = ThreadData.Current.Scheduler;
            return current is PoolScheduler ? ThreadPool : current;
        }
    }

    /// <summary>
    /// The thread pool. The handlers of one promise run one at a time; different promises run in parallel. In the browser, which has
    /// one thread, it is a queue with a loop's order.
    /// </summary>
    public static PromiseScheduler ThreadPool => PoolScheduler.Instance;

    /// <summary>Null for a pool with several threads.</summary>
    internal JobQueue? Queue { get; }

    /// <summary>The context that the thread has while this scheduler is entered or runs a job.</summary>
    internal SynchronizationContext? Context { get; private protected set; }

    /// <summary>What takes the exception of a job. With none, it reaches whoever runs the job.</summary>
    internal Action<Exception>? OnError { get; private protected init; }

    internal bool FlowsAsyncLocals { get; }

    /// <summary>The placement of every handler here that needs no <c>AsyncLocal</c> values.</summary>
    internal Placement PlainPlacement { get; }

    /// <summary>
    /// The scheduler that the caller means by this one. In the leftover jobs of a failed loop, <see cref="ThreadPool"/> means the pool
    /// that reports errors. On the ordinary pool, a throw from those jobs would end the process.
    /// </summary>
    private PromiseScheduler AsMeant =>
        this == PoolScheduler.Instance && SynchronizationContext.Current is SchedulerContext { Scheduler: PoolScheduler pool } ? pool : this;

    /// <summary>The scheduler that runs jobs through a context. The contexts of one UI thread give the same scheduler.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="context"/> is null.</exception>
    public static PromiseScheduler For(SynchronizationContext context) => AmbientSchedulers.For(Guard.NotNull(context), ThreadData.Current);

    /// <summary>
    /// Says that a kind of context always posts to the thread that has it, so that all of one thread share a scheduler, which
    /// leaves room for input. Call it at start-up. WPF, WinForms, WinUI, Avalonia, Uno, Android, UIKit, AppKit, Unity and Godot are known already.
    /// </summary>
    /// <typeparam name="TContext">The type of the contexts, or a base class of theirs.</typeparam>
    /// <exception cref="ArgumentException"><typeparamref name="TContext"/> is <see cref="SynchronizationContext"/> itself.</exception>
    public static void RegisterThreadBound<TContext>()
        where TContext : SynchronizationContext
    {
        if (typeof(TContext) == typeof(SynchronizationContext))
        {
            throw new ArgumentException("Name the framework's own type of context. The base class would merge contexts that differ.", nameof(TContext));
        }

        KnownContexts.RegisterThreadBound(typeof(TContext));
    }

    /// <summary>Makes this scheduler <see cref="Current"/> on the calling thread until the result is disposed.</summary>
    /// <remarks>It applies to the thread, not to the async method: dispose of the result before an <c>await</c>.</remarks>
    public IDisposable Enter()
    {
        var thread = ThreadData.Current;
        if (Queue is { Turns: null } drainedByHand)
        {
            drainedByHand.KeepIfNeverHeld(thread);
        }

        return new SchedulerEntry(AsMeant, thread);
    }

    /// <summary>Await it to go on in a job of this scheduler. It queues one even if this scheduler is current.</summary>
    public SchedulerAwaiter SwitchTo() => new(AsMeant);

    /// <summary>
    /// Runs a callback once, on this scheduler, when its queue is next empty, or after 60 drains or turns in which it never was. The pool
    /// has no such moment, and queues the callback like any job. What the callback throws reaches the host, as with <c>Done</c>.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="callback"/> is null.</exception>
    public void OnIdle(Action callback)
    {
        var thread = ThreadData.Current;
        var scheduler = AsMeant;
        var job = Job.InFlow(CaptureFlow(thread), scheduler.CallIdleCallback, Guard.NotNull(callback), scheduler);
        if (scheduler.Queue is { } queue)
        {
            queue.EnqueueIdle(job, IdleKind.Callback, thread);
        }
        else
        {
            scheduler.Enqueue(job, thread);
        }
    }

    /// <summary>Asks the host to call <paramref name="runJobs"/> once, soon, wherever handlers should run.</summary>
    /// <param name="runJobs">Runs some of the waiting jobs. It throws what reaches a <c>Done</c>.</param>
    /// <remarks>
    /// It is called from any thread, when jobs are waiting and no earlier request is open. That may be during an earlier call of
    /// <paramref name="runJobs"/>, in case a job runs a message loop. If it throws, the waiting jobs run on the pool.
    /// </remarks>
    protected abstract void Schedule(Action runJobs);

    internal void AskHostToCall(Action runJobs) => Schedule(runJobs);

    /// <summary>The caller's <c>AsyncLocal</c> values, for one job of this scheduler.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ExecutionContext? CaptureFlow(ThreadData thread) => FlowsAsyncLocals ? thread.Contexts.CaptureFlow() : null;

    /// <summary><see cref="Context"/>, except that a thread keeps its own for the loop that it is bound to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal SynchronizationContext? ContextOn(ThreadData thread) =>
        thread.Binding is { IsDisposed: false } binding && binding.Loop == this ? binding.Context : Context;

    /// <summary>Whether a thread that is blocked in <c>Get</c>, with this scheduler current, may run its jobs.</summary>
    internal virtual bool MayRunOn(ThreadData thread, Deadline deadline)
    {
        // With no entry, this scheduler is current because the thread is its host's.
        if (thread.Entry is null || Runtime.HasOneThread)
        {
            return true;
        }

        // Entering does not make a worker a UI thread. Its own context may show that it is one, and for a derived scheduler its turns may.
        return AmbientSchedulers.Find(thread.OwnContext, thread) == this
            || (Context is SchedulerContext && Queue!.Turns!.AreGivenOn(thread, deadline));
    }

    internal void Enqueue(Job job, ThreadData thread)
    {
        if (Queue is { } queue)
        {
            queue.Enqueue(job, thread);
        }
        else
        {
            ((PoolScheduler)this).Start(job);
        }
    }

    /// <summary>Queues a callback, with the caller's <c>AsyncLocal</c> values.</summary>
    internal void Post(SendOrPostCallback callback, object? state)
    {
        var thread = ThreadData.Current;
        Enqueue(Job.InFlow(CaptureFlow(thread), callback, state, this), thread);
    }

    /// <summary>From inside a job, throws where an async void method would.</summary>
    internal virtual void ThrowAtHost(ExceptionDispatchInfo error) => error.Throw();

    private void CallIdleCallback(object? callback)
    {
        try
        {
            ((Action)callback!)();
        }
        catch (Exception error)
        {
            ThrowAtHost(ExceptionDispatchInfo.Capture(error));
        }
    }
}
