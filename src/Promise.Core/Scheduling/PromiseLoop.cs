using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// A queue of jobs that you drain, on the thread and at the moment that you choose. Jobs run one at a time, in
/// the order that ECMAScript gives. Any thread may settle promises whose handlers belong to the loop.
/// </summary>
/// <remarks>
/// A loop is the <see cref="SynchronizationContext"/> while it is entered or running, so awaited tasks come back to it.
/// The exception is a loop that is bound to a thread with a context of its own.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
public sealed partial class PromiseLoop : PromiseScheduler, IDisposable
{
    // The only thread that may run the jobs, for a bound loop and for the loop of Run.
    private volatile ThreadData? _onlyThread;

    /// <summary>Creates an empty loop. To send handlers to it, call <see cref="PromiseScheduler.Enter"/> or <see cref="BindToThread"/>.</summary>
    public PromiseLoop()
        : this(flowAsyncLocals: true)
    {
    }

    /// <inheritdoc cref="PromiseLoop()"/>
    /// <param name="flowAsyncLocals">
    /// With false, no <see cref="ExecutionContext"/> is captured or restored for this loop's jobs, which is much faster on Mono.
    /// A job then sees the <c>AsyncLocal</c> values of the thread that drains it, and what it sets stays there.
    /// </param>
    public PromiseLoop(bool flowAsyncLocals)
        : base(hasQueue: true, isHosted: false, flowAsyncLocals) => Context = new SchedulerContext(this);

    /// <summary>A loop on borrowed pool threads.</summary>
    private PromiseLoop(Action<PromiseLoop, Exception> onError)
        : base(hasQueue: true, isHosted: true)
    {
        Context = new SchedulerContext(this);
        OnError = error => onError(this, error);
    }

    /// <summary>Runs jobs on the calling thread until none is left, those queued in the meantime included.</summary>
    /// <returns>The number of jobs run; 0 once the loop is disposed.</returns>
    /// <exception cref="InvalidOperationException">The loop is already running, or is bound to another thread.</exception>
    /// <remarks>What reaches a <c>Done</c> is thrown from here, and the other jobs stay queued.</remarks>
    public int RunUntilIdle() => IsSureToBeIdle() ? 0 : Drain(DrainLimit.None);

    /// <summary>Runs one job if there is one, then more until none is left or the time is up. No job is interrupted.</summary>
    /// <param name="budget">The time to spend. A frame that is already late may pass zero or less.</param>
    /// <inheritdoc cref="RunUntilIdle"/>
    public int RunFor(TimeSpan budget) => IsSureToBeIdle() ? 0 : Drain(new(deadline: Deadline.After(budget < TimeSpan.Zero ? TimeSpan.Zero : budget)));

    /// <summary>
    /// Makes this loop the calling thread's scheduler until the result is disposed. Call it once, at start-up, on a game's main thread.
    /// <see cref="PromiseScheduler.Enter"/> still wins over it, and only this thread may run the loop's jobs.
    /// </summary>
    /// <remarks>
    /// A thread that has a <see cref="SynchronizationContext"/> keeps it, in the loop's jobs too, so that an engine's own awaiters
    /// and <c>Send</c> go on working. A thread with none gets the loop's. Disposing of the result does not dispose of the loop.
    /// </remarks>
    /// <exception cref="InvalidOperationException">This thread is bound to a loop already, or this loop has a thread already.</exception>
    /// <exception cref="ObjectDisposedException">The loop is disposed.</exception>
    public IDisposable BindToThread()
    {
        var thread = ThreadData.Current;
        if (Queue!.IsClosed)
        {
            throw new ObjectDisposedException(nameof(PromiseLoop), "A loop that has ended cannot be bound to a thread.");
        }

        if (thread.Binding is { IsDisposed: false })
        {
            throw new InvalidOperationException("This thread is bound to a PromiseLoop already. Dispose of that binding first, or use Enter for a while.");
        }

        if (Queue.Turns is not null || Interlocked.CompareExchange(ref _onlyThread, thread, null) is not null)
        {
            throw new InvalidOperationException("This PromiseLoop is bound to another thread, or belongs to a call of Run or RunAsync.");
        }

        // A binding that another thread disposed of is cleared away first, with the context that it gave this thread.
        thread.UpdateChoice();
        var binding = new LoopBinding(this, thread);
        thread.Binding = binding;
        thread.IsBoundInThisJob = true;
        thread.UpdateChoice();
        Queue.KeepIfNeverHeld(thread);
        return binding;
    }

    /// <summary>Ends the loop. Its waiting jobs, and any that come later, run on the pool.</summary>
    public void Dispose() => Queue!.Close(PoolScheduler.Instance, ThreadData.Current);

    internal void Unbind() => _onlyThread = null;

    internal override bool MayRunOn(ThreadData thread, Deadline deadline) => Allows(thread);

    /// <inheritdoc/>
    protected override void Schedule(Action runJobs) => PoolScheduler.Start(runJobs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Allows(ThreadData thread) => _onlyThread is not { } only || only == thread;

    // A game drains in every frame, mostly with nothing to do. A call that is to be refused must not take this shortcut.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSureToBeIdle() => !Queue!.HasJobs && !Queue.IsBeingDrained && (_onlyThread is null || Allows(ThreadData.Current));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Drain(in DrainLimit limit)
    {
        var thread = ThreadData.Current;
        if (!Allows(thread))
        {
            return Refuse("This PromiseLoop belongs to another thread, through BindToThread or Run. Only that thread may drain it.");
        }

        return Queue!.TryBeginDrain(thread) switch
        {
            DrainAccess.Taken => Queue.Drain(DrainAccess.Taken, limit, thread),
            DrainAccess.Nested => Refuse("A PromiseLoop cannot be drained from inside one of its own jobs. Return from the job, and the rest will run."),
            _ => Refuse("This PromiseLoop is being drained by another thread. Only one thread at a time may drain a loop."),
        };
    }

    private int Refuse(string why) => Queue!.IsClosed ? 0 : throw new InvalidOperationException(why);
}
