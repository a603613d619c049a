namespace Promises;

/// <summary>
/// A queue of jobs that its owner drains, on the thread and at the moment it chooses. Jobs run one at a time, in
/// the order that ECMAScript gives. Any thread may settle promises whose handlers belong to the loop.
/// </summary>
/// <remarks>
/// A loop is the <see cref="SynchronizationContext"/> while it is entered or running, so awaited tasks come back to it.
/// </remarks>
public sealed partial class PromiseLoop : PromiseScheduler, IDisposable
{
    // Set for the loop of Run, whose jobs no other thread may take.
    private Thread? _thread;

    /// <summary>Creates an empty loop. <see cref="PromiseScheduler.Enter"/> it to send handlers to it.</summary>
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
        : base(hasQueue: true, isHosted: false) => (Context, FlowsAsyncLocals) = (new SchedulerContext(this), flowAsyncLocals);

    /// <summary>A loop on borrowed pool threads.</summary>
    private PromiseLoop(Action<PromiseLoop, Exception> onError)
        : base(hasQueue: true, isHosted: true) => (Context, OnError) = (new SchedulerContext(this), error => onError(this, error));

    /// <summary>Runs jobs on the calling thread until none is left, those queued in the meantime included.</summary>
    /// <returns>The number of jobs run; 0 once the loop is disposed.</returns>
    /// <exception cref="InvalidOperationException">The loop is already running, on this thread or another.</exception>
    /// <remarks>What reaches a <c>Done</c> is thrown from here, and the other jobs stay queued.</remarks>
    public int RunUntilIdle() => Drain(default);

    /// <summary>Runs one job if there is one, then more until none is left or the time is up. No job is interrupted.</summary>
    /// <param name="budget">The time to spend. A frame that is already late may pass zero or less.</param>
    /// <inheritdoc cref="RunUntilIdle"/>
    public int RunFor(TimeSpan budget) => Drain(Deadline.After(budget < TimeSpan.Zero ? TimeSpan.Zero : budget));

    /// <summary>Ends the loop. Its waiting jobs, and any that come later, run on the pool.</summary>
    public void Dispose() => Queue!.Close(PoolScheduler.Instance, Frame.Current);

    internal override bool MayRunOn(Frame frame, Deadline deadline) => _thread is null || _thread == Thread.CurrentThread;

    /// <inheritdoc/>
    protected override void Schedule(Action runJobs) => PoolScheduler.Start(runJobs);

    private int Drain(Deadline deadline)
    {
        var ran = Queue!.IsAtRest ? 0 : Queue.TryDrain(Frame.Current, int.MaxValue, deadline, null);
        return ran >= 0 ? ran : Refuse();
    }

    private int Refuse() => Queue!.IsClosed ? 0 : throw new InvalidOperationException(Frame.Current.Holds(Queue)
        ? "A PromiseLoop cannot be drained from inside one of its own jobs. Return from the job, and the rest will run."
        : "This PromiseLoop is being drained by another thread. Only one thread at a time may drain a loop.");
}
