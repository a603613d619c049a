using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The jobs of one scheduler, run one at a time in the order queued. Every scheduler but the thread pool has one.</summary>
/// <remarks>
/// One field, <c>_state</c>, tells who may touch <c>_jobs</c>:
/// <code>
/// Free      nobody; any thread may take the queue with one compare-and-swap
/// Adding    a thread has taken it for the few instructions that it needs to add
/// Draining  a thread holds it to run the jobs, and adds with no atomic instruction
/// HasMail   the same, and other threads have put jobs in the inbox, under the lock
/// </code>
/// So the lock is taken only while two threads use the queue at once. The holder collects its mail before it adds or lets go,
/// so a job never overtakes one that was queued before it. With no job left come the idle jobs, and last the checks.
/// </remarks>
internal sealed partial class JobQueue
{
    private const int Free = 0, Adding = 1, Draining = 2, HasMail = 3;

    private static readonly ConditionalWeakTable<JobQueue, object?> s_all = new();

    private volatile int _state;
    private JobRing _jobs;

    // Guarded by Gate. The counts are also read without it.
    private JobRing _inbox, _idle, _checks;
    private volatile int _sleepers;

    // Set once, by Close.
    private volatile PoolScheduler? _successor;

    public JobQueue(PromiseScheduler scheduler, bool isHosted)
    {
        Scheduler = scheduler;
        Host = isHosted ? new(this) : null;
        s_all.Add(this, null);
    }

    /// <summary>The jobs waiting in all live queues. Read without locks, so only an estimate.</summary>
    public static long TotalLength => s_all.Sum(entry => (long)entry.Key.Length);

    public PromiseScheduler Scheduler { get; }

    /// <summary>Null if the queue is drained by hand.</summary>
    public HostPump? Host { get; }

    public object Gate { get; } = new();

    /// <summary>The waiting jobs of every kind. An estimate while another thread adds.</summary>
    public int Length => _jobs.Count + _inbox.Count + _idle.Count + _checks.Count;

    /// <summary>For the holder: whether a job added now would run next.</summary>
    public bool HasNoJob => _jobs.Count == 0 && _state == Draining;

    public bool IsClosed => _successor is not null;

    /// <summary>Whether nobody holds the queue and no job waits. A job queued before the call is seen.</summary>
    public bool IsAtRest => _state == Free && Length == 0;

    /// <summary>
    /// Opens the queue to jobs that arrive together, and ahead of any that is queued by a thread which has seen what
    /// the caller writes meanwhile. <see cref="EndAdding"/> must follow, with no user code and no other lock between.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref JobRing BeginAdding(Frame frame)
    {
        if (frame.Held == this)
        {
            CollectMail();
            return ref _jobs;
        }

        return ref BeginAddingFromOutside();
    }

    /// <summary>True if the caller must <see cref="Announce"/> the jobs, once it holds no lock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndAdding(Frame frame)
    {
        if (frame.Held == this)
        {
            return false;
        }

        if (_state == Adding)
        {
            _state = Free;
            return true;
        }

        Monitor.Exit(Gate);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndAddingAndAnnounce(Frame frame)
    {
        if (EndAdding(frame))
        {
            Announce(frame);
        }
    }

    /// <summary>Sees to it that waiting jobs will run. Whoever lets go of the queue with jobs in it comes through here.</summary>
    public void Announce(Frame frame)
    {
        if (_successor is { } pool)
        {
            MoveAllTo(pool, frame);
            return;
        }

        if (_sleepers > 0)
        {
            Signal.WakeAll(Gate);
        }

        Host?.Wake(frame);
    }

    /// <summary>Queues a job for when no ordinary job is left.</summary>
    public void EnqueueIdle(in Job job, Frame frame) => Postpone(ref _idle, job, frame);

    /// <summary>Queues bookkeeping for when no idle job is left either. It does not count as a job run.</summary>
    public void EnqueueCheck(in Job job, Frame frame) => Postpone(ref _checks, job, frame);

    /// <summary>Sends all jobs, present and future, to a pool. A job that is running ends first. The first call wins.</summary>
    public void Close(PoolScheduler successor, Frame frame)
    {
        BeginAdding(frame);
        Interlocked.CompareExchange(ref _successor, successor, null);
        EndAddingAndAnnounce(frame);
    }

    private ref JobRing BeginAddingFromOutside()
    {
        while (!TryTake(Adding))
        {
            // The state is raised first, so that a holder who sees the caller's write waits for this lock before it adds.
            Monitor.Enter(Gate);
            if (_state == HasMail || Interlocked.CompareExchange(ref _state, HasMail, Draining) == Draining)
            {
                return ref _inbox;
            }

            Monitor.Exit(Gate);
        }

        return ref _jobs;
    }

    private void Postpone(ref JobRing ring, in Job job, Frame frame)
    {
        lock (Gate)
        {
            ring.PruneAndAdd(job);
        }

        // Either the holder hears of it through the mail, or this thread announces it.
        BeginAdding(frame);
        EndAddingAndAnnounce(frame);
    }

    /// <summary>Takes the queue, unless it is being drained.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(int purpose)
    {
        int state;
        while ((state = Interlocked.CompareExchange(ref _state, purpose, Free)) == Adding)
        {
            Thread.Yield();
        }

        return state == Free;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CollectMail()
    {
        if (_state == HasMail)
        {
            TakeInbox();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TakeInbox()
    {
        lock (Gate)
        {
            _inbox.MoveTo(ref _jobs);
            _state = Draining;
        }
    }
}
