using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>What came of a thread's try to begin a drain.</summary>
internal enum DrainAccess
{
    /// <summary>Another thread is draining the queue.</summary>
    Refused,

    /// <summary>The thread now owns the queue.</summary>
    Taken,

    /// <summary>The thread is inside a job of this queue already.</summary>
    Nested,
}

// Who owns the queue. A thread takes it under the lock for one drain, and gives it up at the end. A thread that is plainly the
// queue's home keeps it between drains, and needs no lock until another thread comes to drain.
internal sealed partial class JobQueue
{
    // Taking a kept queue away costs about as much as this many locks. A queue that moves between pool threads is seldom kept.
    private const int DrainsBeforeKeeping = 64;

    // Both are written under Gate. The latest is remembered after it has given the queue up, to count its drains.
    private volatile QueueOwner? _owner;
    private QueueOwner? _latestOwner;

    // Whether a thread came to drain, and left because another was draining. Gate guards it.
    private bool _hasTurnedAwayARival;

    public bool IsBeingDrained => _owner is { IsDraining: true };

    public bool IsDrainedBy(ThreadData thread) => _owner is { IsDraining: true } owner && owner.Thread == thread;

    /// <summary>Lets the first thread that enters a hand-drained loop keep it from the start.</summary>
    public void KeepIfNeverOwned(ThreadData thread)
    {
        if (_latestOwner is not null)
        {
            return;
        }

        using var held = Uninterruptible.Lock(Gate);
        if (_latestOwner is null && !IsClosed)
        {
            _latestOwner = new(thread);
            _owner = _latestOwner;
        }
    }

    /// <summary>Unless it is refused, the caller must go on to <see cref="Drain"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DrainAccess TryBeginDrain(ThreadData thread)
    {
        var owner = _owner;
        if (owner is not null && owner.Thread == thread)
        {
            if (owner.IsDraining)
            {
                return DrainAccess.Nested;
            }

            if (owner.TryBeginDraining())
            {
                return DrainAccess.Taken;
            }
        }

        return TryTakeUnderLock(thread);
    }

    /// <summary>Sleeps, with <see cref="Gate"/> held, unless the caller should try to drain again.</summary>
    public void SleepUnlessThereIsWork(Deadline deadline, ThreadData thread)
    {
        // A thread that keeps the queue adds without waking anyone, so the caller must first take the queue from it.
        var rival = _owner?.Thread == thread ? null : _owner;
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
        if (_owner is { } rival && rival.Thread != thread && !rival.TryEvict())
        {
            _hasTurnedAwayARival = true;
            rival.DrainsInARow = 0;
            return DrainAccess.Refused;
        }

        if (_latestOwner?.Thread != thread)
        {
            _latestOwner = new(thread);
        }

        var owner = _latestOwner;
        owner.DrainsInARow++;
        var keeps = owner.DrainsInARow > DrainsBeforeKeeping && _sleepers == 0 && !IsClosed && !_hasTurnedAwayARival;
        owner.MustGiveUp = !keeps;
        owner.BeginDraining();
        _owner = owner;
        return DrainAccess.Taken;
    }

    /// <summary>Ends the outermost drain, and returns whether the caller must announce jobs that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndDrain()
    {
        var owner = _owner!;
        _jobs.Trim();
        var hasJobs = HasJobs;
        owner.EndDraining();
        return owner.MustGiveUp ? GiveUp(owner) : hasJobs;
    }

    private bool GiveUp(QueueOwner owner)
    {
        using var held = Uninterruptible.Lock(Gate);
        if (_hasTurnedAwayARival)
        {
            // If the rival was a turn of the host, its request has stayed open. No further turn would ever be asked for.
            _hasTurnedAwayARival = false;
            Host?.CloseRequest();
        }

        // A rival may have taken the queue since the drain ended.
        if (_owner == owner)
        {
            _owner = null;
        }

        return HasJobs;
    }
}
