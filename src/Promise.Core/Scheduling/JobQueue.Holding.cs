using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>What came of a thread's try to begin a drain.</summary>
internal enum DrainAccess
{
    /// <summary>Another thread is draining the queue.</summary>
    Refused,

    /// <summary>The thread now holds the queue.</summary>
    Taken,

    /// <summary>The thread is inside a job of this queue already.</summary>
    Nested,
}

// Who holds the queue. A thread takes it under the lock for one drain, and gives it up at the end. A thread that is plainly the
// queue's home keeps it between drains, and needs no lock until another thread comes to drain.
internal sealed partial class JobQueue
{
    // Taking a kept queue away costs about as much as this many locks. A queue that moves between pool threads is seldom kept.
    private const int DrainsBeforeKeeping = 64;

    // Both are written under Gate. The latest is remembered after it has given the queue up, to count its drains.
    private volatile QueueHolder? _holder;
    private QueueHolder? _latestHolder;

    // Whether a thread came to drain, and left because another was draining. Gate guards it.
    private bool _hasTurnedAwayARival;

    public bool IsBeingDrained => _holder is { IsDraining: true };

    public bool IsDrainedBy(ThreadData thread) => _holder is { IsDraining: true } holder && holder.Thread == thread;

    /// <summary>Lets the first thread that enters a hand-drained loop keep it from the start.</summary>
    public void KeepIfNeverHeld(ThreadData thread)
    {
        if (_latestHolder is not null)
        {
            return;
        }

        using var held = Uninterruptible.Lock(Gate);
        if (_latestHolder is null && !IsClosed)
        {
            _latestHolder = new(thread);
            _holder = _latestHolder;
        }
    }

    /// <summary>Unless it is refused, the caller must go on to <see cref="Drain"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DrainAccess TryBeginDrain(ThreadData thread)
    {
        var holder = _holder;
        if (holder is not null && holder.Thread == thread)
        {
            if (holder.IsDraining)
            {
                return DrainAccess.Nested;
            }

            if (holder.TryBeginDraining())
            {
                return DrainAccess.Taken;
            }
        }

        return TryTakeUnderLock(thread);
    }

    /// <summary>Sleeps, with <see cref="Gate"/> held, unless the caller should try to drain again.</summary>
    public void SleepUnlessThereIsWork(Deadline deadline, ThreadData thread)
    {
        // If another thread keeps the queue, the caller must not sleep, as that thread would not wake it.
        // If another holds it for one drain only, the caller may sleep: it is woken if jobs remain.
        var rival = _holder?.Thread == thread ? null : _holder;
        var maySleep = rival is null ? !HasJobs : rival.MustGiveUp;
        if (!maySleep)
        {
            return;
        }

        _sleepers++;
        try
        {
            Signal.Sleep(Gate, deadline);
        }
        finally
        {
            _sleepers--;
        }
    }

    private DrainAccess TryTakeUnderLock(ThreadData thread)
    {
        using var held = Uninterruptible.Lock(Gate);
        if (_holder is { } rival && rival.Thread != thread && !rival.TryEvict())
        {
            _hasTurnedAwayARival = true;
            rival.DrainsInARow = 0;
            return DrainAccess.Refused;
        }

        if (_latestHolder?.Thread != thread)
        {
            _latestHolder = new(thread);
        }

        var holder = _latestHolder;
        holder.DrainsInARow++;
        var keeps = holder.DrainsInARow > DrainsBeforeKeeping && _sleepers == 0 && !IsClosed && !_hasTurnedAwayARival;
        holder.MustGiveUp = !keeps;
        holder.BeginDraining();
        _holder = holder;
        return DrainAccess.Taken;
    }

    /// <summary>Ends the outermost drain, and returns whether the caller must announce jobs that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndDrain()
    {
        var holder = _holder!;
        _jobs.Trim();
        var hasJobs = HasJobs;
        holder.EndDraining();
        return holder.MustGiveUp ? GiveUp(holder) : hasJobs;
    }

    private bool GiveUp(QueueHolder holder)
    {
        using var held = Uninterruptible.Lock(Gate);
        if (_hasTurnedAwayARival)
        {
            // If the rival was a turn of the host, its request has stayed open. No further turn would ever be asked for.
            _hasTurnedAwayARival = false;
            Turns?.CloseRequest();
        }

        // A rival may have taken the queue since the drain ended.
        if (_holder == holder)
        {
            _holder = null;
        }

        return HasJobs;
    }
}
