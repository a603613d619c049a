using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The jobs of one scheduler, run one at a time in the order queued. Every scheduler but the pool has one.
/// </summary>
/// <remarks>
/// The thread that drains the queue is its owner for that time, and adds to <c>_local</c> with no lock. Other
/// threads add to <c>_inbox</c>. The owner empties the inbox before it adds, so a job never overtakes one that
/// was queued before it. With both empty come the idle jobs, and last the checks.
/// </remarks>
internal sealed class JobQueue
{
    private static readonly ConditionalWeakTable<JobQueue, object?> s_all = new();

    // Null if the queue is drained by hand.
    private readonly HostPump? _host;

    // The owner's alone; while there is no owner, guarded by Gate.
    private JobRing _local;

    // Guarded by Gate. The two flags are also read without it.
    private JobRing _inbox, _idle, _checks;
    private Worker? _owner;
    private int _sleepers;
    private bool _wakeRequested;
    private volatile bool _inboxHasJobs;
    private volatile bool _isClosed;

    public JobQueue(PromiseScheduler scheduler, bool isHosted)
    {
        Scheduler = scheduler;
        _host = isHosted ? new(this) : null;
        s_all.Add(this, null);
    }

    /// <summary>The jobs waiting in all live queues. Read without locks, so only an estimate.</summary>
    public static long TotalLength => s_all.Sum(entry => (long)entry.Key.Length);

    public PromiseScheduler Scheduler { get; }

    public object Gate { get; } = new();

    /// <summary>The waiting jobs of every kind. Exact only under the lock.</summary>
    public int Length => _local.Count + _inbox.Count + _idle.Count + _checks.Count;

    /// <summary>For the owner: whether a job queued now would be the next to run.</summary>
    public bool HasNoJobAhead => _local.Count == 0 && !_inboxHasJobs;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(in Job job, Worker worker)
    {
        if (worker.Draining == this)
        {
            CollectInbox();
            _local.Add(job);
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
        if (Interlocked.CompareExchange(ref location, value, expected) != expected)
        {
            return false;
        }

        _local.Add(job);
        return true;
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
            return ref _local;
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

    /// <summary>Makes a thread the owner, unless there is one. <see cref="Drain"/> must follow.</summary>
    public bool TryAcquire(Worker worker, bool answersWake = false)
    {
        lock (Gate)
        {
            _wakeRequested &= !answersWake;
            if (_owner is not null)
            {
                return false;
            }

            _owner = worker;
            return true;
        }
    }

    public bool IsOwnedBy(Worker worker) => Volatile.Read(ref _owner) == worker;

    /// <summary>
    /// Runs jobs until none is left or a limit is reached, then gives up ownership. If a job throws, the rest stay queued.
    /// </summary>
    public int Drain(Worker worker, int mostJobs, Deadline deadline, Signal? until)
    {
        Debug.Assert(_owner == worker, "Only the owner drains.");
        var isLoop = Scheduler is PromiseLoop;
        var ran = 0;
        var frame = worker.BeginFrame(this);
        try
        {
            var job = default(Job);
            var mustStop = _isClosed;
            while (!mustStop)
            {
                if (job.IsEmpty && _local.Count > 0)
                {
                    job = _local.Take();
                }
                else if (job.IsEmpty)
                {
                    (job, var isCheck) = TakeShared();
                    if (job.IsEmpty)
                    {
                        break;
                    }

                    ran -= isCheck ? 1 : 0;
                }

                if (!isLoop && !job.IsHandler)
                {
                    // The code after an await may block or open a modal dialog, so on a foreign host it does not hold the queue.
                    (worker.Draining, worker.MustNotBlock) = (null, false);
                    Release(worker);
                    mostJobs = 0;
                }

                ran++;
                job = worker.Run(job);
                mustStop = ran >= mostJobs || _isClosed || deadline.HasPassed || until is { IsSet: true };
            }

            // A job is handed over only when none is waiting, so it keeps its place.
            if (!job.IsEmpty)
            {
                _local.Add(job);
            }

            return ran;
        }
        finally
        {
            var isOwner = worker.Draining == this;
            frame.End(ran);
            if (isOwner)
            {
                Release(worker);
            }
        }
    }

    /// <summary>Sleeps, with <see cref="Gate"/> held, unless there are jobs that the caller could drain.</summary>
    public void WaitForWork(Deadline deadline)
    {
        if (_owner is not null || Length == 0)
        {
            _sleepers++;
            try
            {
                Monitor.Wait(Gate, deadline.MillisecondsLeft);
            }
            finally
            {
                _sleepers--;
            }
        }
    }

    /// <summary>Sends all jobs, present and future, to the pool. A job that is running ends first.</summary>
    public void Close(Worker worker)
    {
        lock (Gate)
        {
            _isClosed = true;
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
            _inbox.MoveTo(ref _local);
            _inboxHasJobs = false;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (Job Job, bool IsCheck) TakeShared()
    {
        lock (Gate)
        {
            _inbox.MoveTo(ref _local);
            _inboxHasJobs = false;
            return _local.Count > 0 ? (_local.Take(), false)
                : _idle.Count > 0 ? (_idle.Take(), false)
                : (_checks.Count > 0 ? _checks.Take() : default, true);
        }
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

    private void Release(Worker worker)
    {
        bool mustWake;
        lock (Gate)
        {
            _owner = null;
            mustWake = Announce(worker);
            _local.Trim();
            _inbox.Trim();
            _idle.Trim();
            _checks.Trim();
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

        if (_isClosed)
        {
            _inbox.MoveTo(ref _local);
            _idle.MoveTo(ref _local);
            _checks.MoveTo(ref _local);
            while (_local.Count > 0)
            {
                _local.Take().MoveToPool(worker);
            }

            _local.Trim();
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
