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
    /// <summary>Creates an empty loop. <see cref="PromiseScheduler.Enter"/> it to send handlers to it.</summary>
    public PromiseLoop()
        : this(onHostError: null)
    {
    }

    private PromiseLoop(Action<Exception>? onHostError)
        : base(hasQueue: true, isHosted: onHostError is not null)
    {
        Context = new SchedulerContext(this);
        OnHostError = onHostError;
    }

    /// <summary>For a loop on borrowed pool threads, what takes the exception of a job. Null for any other.</summary>
    internal Action<Exception>? OnHostError { get; }

    /// <summary>Whether an exception is on its way to <see cref="OnHostError"/>. Set before the remaining jobs go to the pool.</summary>
    internal bool HasFailed { get; set; }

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
    public void Dispose() => Queue!.Close(Worker.Current);

    /// <inheritdoc/>
    protected override void Schedule(Action runJobs) => PoolScheduler.Start(runJobs);

    private int Drain(Deadline deadline)
    {
        if (Queue!.IsAtRest)
        {
            return 0;
        }

        var worker = Worker.Current;
        if (Queue.TryAcquire(worker))
        {
            return Queue.Drain(worker, int.MaxValue, deadline, null);
        }

        throw new InvalidOperationException(Queue.IsOwnedBy(worker)
            ? "A PromiseLoop cannot be drained from inside one of its own jobs. Return from the job, and the rest will run."
            : "This PromiseLoop is being drained by another thread. Only one thread at a time may drain a loop.");
    }
}
