using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// One thread's hold on a <see cref="JobQueue"/>. A thread that keeps a queue between drains uses it with no lock and no atomic
/// instruction. The thread that wants to take it away pays for both.
/// </summary>
/// <remarks>
/// The holder writes what it is about to do, and then reads <see cref="MustGiveUp"/>. A rival writes <see cref="MustGiveUp"/>, and then
/// reads what the holder is doing. <see cref="OneSidedFence"/> ensures that at least one sees the other, so they never both go ahead.
/// Each holder has an object of its own, or the late write of a past holder could hide what the present one is doing.
/// </remarks>
internal sealed class QueueHolder(ThreadData thread)
{
    private const int Idle = 0, Adding = 1, Draining = 2;

    // Only the holder writes it.
    private int _activity;
    private volatile bool _mustGiveUp;

    public ThreadData Thread { get; } = thread;

    public bool IsDraining => Volatile.Read(ref _activity) == Draining;

    /// <summary>Whether the holder has the queue only until its drain ends. It is written under the queue's lock.</summary>
    public bool MustGiveUp
    {
        get => _mustGiveUp;
        set => _mustGiveUp = value;
    }

    /// <summary>How many drains in a row this thread has begun under the queue's lock.</summary>
    public int DrainsInARow { get; set; }

    /// <summary>False if a rival is taking the queue. The holder must then use the lock like any other thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBeginAdding() => TryBegin(Adding);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndAdding() => Volatile.Write(ref _activity, Idle);

    /// <inheritdoc cref="TryBeginAdding"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBeginDraining() => TryBegin(Draining);

    /// <summary>For a holder that holds the queue's lock, and so has no rival.</summary>
    public void BeginDraining() => Volatile.Write(ref _activity, Draining);

    /// <summary>The holder reads <see cref="MustGiveUp"/> next, as a rival who found it draining relies on that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndDraining() => OneSidedFence.WriteOften(ref _activity, Idle);

    /// <summary>For a rival that holds the queue's lock. False if the holder is draining; it then gives the queue up when it has done.</summary>
    public bool TryEvict()
    {
        if (!_mustGiveUp)
        {
            _mustGiveUp = true;
            OneSidedFence.AfterRareWrite();
        }

        var spinner = default(SpinWait);
        var activity = Volatile.Read(ref _activity);
        while (activity == Adding)
        {
            Uninterruptible.BackOff(ref spinner);
            activity = Volatile.Read(ref _activity);
        }

        return activity == Idle;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryBegin(int activity)
    {
        OneSidedFence.WriteOften(ref _activity, activity);
        if (!_mustGiveUp)
        {
            return true;
        }

        Volatile.Write(ref _activity, Idle);
        return false;
    }
}
