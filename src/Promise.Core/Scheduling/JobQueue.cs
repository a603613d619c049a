using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The jobs of one scheduler. Every scheduler has a queue, except a thread pool with several threads. It treats all jobs alike: one thread
/// at a time holds the queue, and starts them in order. This file adds jobs, JobQueue.Holding.cs passes the queue on, and JobQueue.Drain.cs runs it.
/// </summary>
/// <remarks>
/// The holder adds to <c>_jobs</c>. Any other thread takes the lock and adds to <c>_inbox</c>, and those jobs are the mail. The holder
/// collects the mail before it adds, or its job could overtake one that was queued earlier.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed partial class JobQueue
{
    private static readonly ConditionalWeakTable<JobQueue, object?> s_all = new();

    // On a host, a job may open a modal dialog, whose message loop then runs later jobs inside it. A loop never does that.
    private readonly bool _canNest;

    // Only the holder touches it.
    private JobRing _jobs;

    // These are written under Gate. The volatile ones, and the count of _idle, are also read without it.
    private JobRing _inbox;
    private IdleJobs _idle;
    private volatile bool _hasMail;
    private volatile int _sleepers;
    private volatile PoolScheduler? _successor;

    public JobQueue(PromiseScheduler scheduler, bool isHosted)
    {
        Scheduler = scheduler;
        Turns = isHosted ? new(this) : null;
        _canNest = scheduler is not PromiseLoop;
        s_all.Add(this, null);
    }

    /// <summary>Every live queue, for diagnostics.</summary>
    public static IEnumerable<JobQueue> All => s_all.Select(static entry => entry.Key);

    public PromiseScheduler Scheduler { get; }

    /// <summary>Null if the queue is drained by hand.</summary>
    public HostTurns? Turns { get; }

    /// <summary>The queue's lock. No user code runs under it.</summary>
    public object Gate { get; } = new();

    /// <summary>The number of waiting jobs, idle ones too. It is an estimate while another thread adds.</summary>
    public int Length => _jobs.Count + _inbox.Count + _idle.Count;

    /// <summary>Whether any job waits. The mail is read first, since it only ever moves from the inbox to the other jobs.</summary>
    public bool HasJobs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _hasMail || _jobs.Count > 0 || _idle.Count > 0;
    }

    /// <summary>For the holder: whether a job that it added now would run next.</summary>
    public bool WouldRunNext
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _jobs.Count == 0 && !_hasMail;
    }

    public bool IsClosed => _successor is not null;

    /// <summary>Adds a job, and sees to it that it will run.</summary>
    public void Enqueue(Job job, ThreadData thread)
    {
        if (Add(job.Target!, job.State, thread))
        {
            Announce(thread);
        }
    }

    /// <summary>The half of <see cref="Enqueue"/> that calls no foreign code. True means that the caller must then <see cref="Announce"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(object target, object? state, ThreadData thread)
    {
        var holder = _holder;
        if (holder is not null && holder.Thread == thread && !_hasMail)
        {
            if (holder.IsDraining)
            {
                // The drain will come to this job, unless the running one opens a dialog. For that case a turn must be on its way.
                _jobs.Add(target, state);
                return _canNest;
            }

            if (holder.TryBeginAdding())
            {
                // No thread keeps a queue that is closed or that another thread sleeps on, so only a host needs to be told.
                _jobs.Add(target, state);
                holder.EndAdding();
                return Turns is not null;
            }
        }

        return AddUnderLock(target, state, thread);
    }

    /// <summary>Adds a job for when no ordinary job is left, and sees to it that it will run.</summary>
    public void EnqueueIdle(Job job, IdleKind kind, ThreadData thread)
    {
        bool mustAnnounce;
        using (Uninterruptible.Lock(Gate))
        {
            _idle.Add(job, kind);
            mustAnnounce = !WillBeFoundWithoutAnnouncing(thread);
        }

        if (mustAnnounce)
        {
            // The fence does the same work as the one in AddUnderLock.
            Interlocked.MemoryBarrier();
            Announce(thread);
        }
    }

    /// <summary>Tells whoever should run the waiting jobs: the pool once the queue is closed, and otherwise a blocked thread or the host.</summary>
    public void Announce(ThreadData thread)
    {
        if (_successor is { } pool)
        {
            MoveAllTo(pool, thread);
            return;
        }

        if (_sleepers > 0)
        {
            Signal.WakeAll(Gate);
        }

        Turns?.Request(thread);
    }

    /// <summary>Sends all jobs, present and future, to a pool. A job that is running ends first. The first call wins.</summary>
    public void Close(PoolScheduler successor, ThreadData thread)
    {
        using (Uninterruptible.Lock(Gate))
        {
            _successor ??= successor;
            if (_holder?.Thread == thread)
            {
                _holder.MustGiveUp = true;
            }
        }

        Announce(thread);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AddUnderLock(object target, object? state, ThreadData thread)
    {
        using var held = Uninterruptible.Lock(Gate);
        if (_holder?.Thread == thread)
        {
            CollectMail();
            _jobs.Add(target, state);
        }
        else
        {
            _inbox.Add(target, state);
            if (!_hasMail)
            {
                // If a turn is requested already, this thread will not request another. The fence ensures that the coming turn sees the mail.
                _hasMail = true;
                Interlocked.MemoryBarrier();
            }
        }

        return !WillBeFoundWithoutAnnouncing(thread);
    }

    /// <summary>Under the lock: whether a loop's drain is under way, and is sure to look for jobs again before it ends.</summary>
    /// <remarks>This thread's own drain will. So will another's that must give the queue up, since <see cref="GiveUp"/> looks under the lock.</remarks>
    private bool WillBeFoundWithoutAnnouncing(ThreadData thread) =>
        !_canNest && _holder is { IsDraining: true } holder && (holder.Thread == thread || holder.MustGiveUp);

    /// <summary>For the holder, under the lock.</summary>
    private void CollectMail()
    {
        if (_hasMail)
        {
            _inbox.MoveTo(ref _jobs);
            _hasMail = false;
        }
    }
}
