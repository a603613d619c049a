using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The jobs of one scheduler, run one at a time in the order queued. Every scheduler but the pool has one.
/// </summary>
/// <remarks>
/// The thread that drains the queue is its owner for that time, and adds to <c>_own.Jobs</c> with no lock. Other
/// threads add to <c>_inbox</c>. The owner empties the inbox before it adds, so a job never overtakes one that
/// was queued before it. With both empty come the idle jobs, and last the checks.
/// </remarks>
internal sealed partial class JobQueue
{
    private static readonly ConditionalWeakTable<JobQueue, object?> s_all = new();

    // Null if the queue is drained by hand.
    private readonly HostPump? _host;

    private OwnerState _own;

    // Guarded by Gate. The flag and the counts are also read without it.
    private JobRing _inbox;
    private JobRing _idle, _checks;
    private Worker? _owner;
    private int _sleepers;
    private bool _wakeRequested;
    private volatile bool _inboxHasJobs;

    public JobQueue(PromiseScheduler scheduler, bool isHosted)
    {
        Scheduler = scheduler;
        _host = isHosted ? new(this) : null;

        // A server makes a hosted loop for each request, and could pay for the fence in each.
        _own.Swap = new(isAtomic: isHosted || !Platform.HasProcessWideFence);
        s_all.Add(this, null);
    }

    /// <summary>The jobs waiting in all live queues. Read without locks, so only an estimate.</summary>
    public static long TotalLength => s_all.Sum(entry => (long)entry.Key.Length);

    public PromiseScheduler Scheduler { get; }

    public object Gate { get; } = new();

    /// <summary>The waiting jobs of every kind. Exact only under the lock.</summary>
    public int Length => _own.Jobs.Count + _inbox.Count + _idle.Count + _checks.Count;

    /// <summary>Whether there is no owner and no job. A job queued before the call is seen.</summary>
    public bool IsAtRest => Volatile.Read(ref _owner) is null && Length == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(in Job job, Worker worker)
    {
        if (worker.Draining == this)
        {
            CollectInbox();
            _own.Jobs.Add(job);
        }
        else
        {
            object? unused = null;
            TrySwapAndPost(ref unused, null, null, job, worker);
        }
    }

    /// <summary>
    /// Does a compare-and-swap and, if it wins, queues a job ahead of any that is queued by a thread
    /// which has seen the new value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySwapAndEnqueue(ref object? location, object expected, object value, in Job job, Worker worker)
    {
        if (worker.Draining != this)
        {
            return TrySwapAndPost(ref location, expected, value, job, worker);
        }

        CollectInbox();
        if (!_own.Swap.TrySwap(ref location, expected, value))
        {
            return false;
        }

        _own.Jobs.Add(job);
        return true;
    }

    /// <summary>For the owner: does the swap only if a job queued now would be the next to run, so that it can be handed over to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySwapIfNoJobAhead(ref object? location, object expected, object value) =>
        _own.Jobs.Count == 0 && !_inboxHasJobs && _own.Swap.TrySwap(ref location, expected, value);

    /// <summary>A compare-and-swap, from any thread, of a location that the owner may be swapping by the two methods above.</summary>
    public void SwapAgainstOwner(ref object? location, object expected, object value)
    {
        lock (Gate)
        {
            if (_owner is not null && _owner != Worker.Current)
            {
                _own.Swap.MakeAtomic();
            }

            Interlocked.CompareExchange(ref location, value, expected);
        }
    }

    /// <summary>
    /// Opens the queue to several jobs that must arrive together, and ahead of any that is queued by a thread which
    /// has seen what the caller writes meanwhile. <see cref="EndBatch"/> must follow, with no user code between.
    /// </summary>
    public ref JobRing BeginBatch(Worker worker)
    {
        if (worker.Draining == this)
        {
            CollectInbox();
            return ref _own.Jobs;
        }

        // The flag is raised first, so that an owner who sees the caller's write waits for this lock before it adds.
        Monitor.Enter(Gate);
        _inboxHasJobs = true;
        return ref _inbox;
    }

    /// <summary>Returns what to pass to <see cref="WakeIf"/> once the caller holds no lock.</summary>
    public bool EndBatch(Worker worker)
    {
        if (worker.Draining == this)
        {
            return false;
        }

        try
        {
            return Announce(worker);
        }
        finally
        {
            Monitor.Exit(Gate);
        }
    }

    public void WakeIf(bool mustWake, Worker worker)
    {
        if (mustWake)
        {
            _host!.Wake(worker);
        }
    }

    /// <summary>Queues a job for when no ordinary job is left.</summary>
    public void EnqueueIdle(in Job job, Worker worker) => Post(ref _idle, job, worker);

    /// <summary>Queues bookkeeping for when no idle job is left either. It does not count as a job run.</summary>
    public void EnqueueCheck(in Job job, Worker worker) => Post(ref _checks, job, worker);

    /// <summary>Sends all jobs, present and future, to the pool. A job that is running ends first.</summary>
    public void Close(Worker worker)
    {
        lock (Gate)
        {
            _own.IsClosed = true;
            Announce(worker);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CollectInbox()
    {
        if (_inboxHasJobs)
        {
            MoveInboxToLocal();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MoveInboxToLocal()
    {
        lock (Gate)
        {
            TakeInbox();
        }
    }

    private void TakeInbox()
    {
        _inbox.MoveTo(ref _own.Jobs);
        _inboxHasJobs = false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TrySwapAndPost(ref object? location, object? expected, object? value, in Job job, Worker worker)
    {
        ref var inbox = ref BeginBatch(worker);
        try
        {
            if (value is not null && Interlocked.CompareExchange(ref location, value, expected) != expected)
            {
                return false;
            }

            inbox.Add(job);
            return true;
        }
        finally
        {
            WakeIf(EndBatch(worker), worker);
        }
    }

    private void Post(ref JobRing ring, in Job job, Worker worker)
    {
        bool mustWake;
        lock (Gate)
        {
            ring.PruneAndAdd(job);
            mustWake = Announce(worker);
        }

        WakeIf(mustWake, worker);
    }

    /// <summary>
    /// Under the lock, sees to it that waiting jobs will run: an owner comes through here again when it leaves.
    /// True if the caller must wake the host once it has let go of the lock.
    /// </summary>
    private bool Announce(Worker worker)
    {
        if (_owner is not null || Length == 0)
        {
            return false;
        }

        if (_own.IsClosed)
        {
            _inbox.MoveTo(ref _own.Jobs);
            _idle.MoveTo(ref _own.Jobs);
            _checks.MoveTo(ref _own.Jobs);
            while (_own.Jobs.Count > 0)
            {
                _own.Jobs.Take().MoveToPool(worker);
            }

            _own.Jobs.Trim();
            return false;
        }

        if (_sleepers > 0)
        {
            Monitor.PulseAll(Gate);
        }

        if (_host is null || _wakeRequested)
        {
            return false;
        }

        return _wakeRequested = true;
    }
}
