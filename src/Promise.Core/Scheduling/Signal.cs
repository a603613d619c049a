using System.Diagnostics;

namespace Promises;

/// <summary>A one-time event that one thread waits for. If it is given a queue, that thread runs the queue's jobs while it waits.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class Signal(JobQueue? queue)
{
    // A chain on the pool often ends within this many spins, which cost less than a sleep. From the next spin on, SpinWait itself would sleep.
    private const int SpinsBeforeSleeping = 20;

    // The queue's own lock is used, so that a new job wakes the waiter too.
    private readonly object _gate = queue?.Gate ?? new();
    private volatile bool _isSet;
    private volatile bool _maySleep;

    public bool IsSet => _isSet;

    public static void WakeAll(object gate)
    {
        using var held = Uninterruptible.Lock(gate);
        Monitor.PulseAll(gate);
    }

    /// <summary><see cref="Monitor.Wait(object, int)"/>, with a reason where that cannot work.</summary>
    public static void Sleep(object gate, Deadline deadline)
    {
        var milliseconds = deadline.MillisecondsLeft;
        if (!Runtime.HasOneThread)
        {
            Monitor.Wait(gate, milliseconds);
        }
        else if (milliseconds != 0)
        {
            throw new PlatformNotSupportedException(
                "The promise is still pending with no job left to run, and the browser's one thread cannot sleep: " +
                "nothing could settle the promise meanwhile. Use Then or await.");
        }
    }

    public void Set()
    {
        // The waiter writes its flag and fences too. So either this thread sees that it may sleep, or it sees the signal.
        _isSet = true;
        Interlocked.MemoryBarrier();
        if (_maySleep)
        {
            WakeAll(_gate);
        }
    }

    /// <summary>Returns once the signal is set or the deadline has passed. What a job throws comes out of here.</summary>
    public void Wait(Deadline deadline, ThreadData thread)
    {
        thread.Trampoline.Flush(thread);
        if (queue is null)
        {
            SpinBriefly(deadline);
        }

        _maySleep = true;
        Interlocked.MemoryBarrier();
        while (!_isSet)
        {
            RunJobs(deadline, thread);
            SleepUnlessSet(deadline, thread);
            if (deadline.HasPassed)
            {
                return;
            }
        }
    }

    private void SpinBriefly(Deadline deadline)
    {
        var spinner = default(SpinWait);
        while (!_isSet && spinner.Count < SpinsBeforeSleeping && !deadline.HasPassed)
        {
            spinner.SpinOnce();
        }
    }

    private void RunJobs(Deadline deadline, ThreadData thread)
    {
        var access = queue?.TryBeginDrain(thread) ?? DrainAccess.Refused;
        if (access != DrainAccess.Refused)
        {
            queue!.Drain(access, new(deadline: deadline, until: this), thread);
        }
    }

    private void SleepUnlessSet(Deadline deadline, ThreadData thread)
    {
        using var held = Uninterruptible.Lock(_gate);
        if (_isSet)
        {
            return;
        }

        if (queue is null)
        {
            Sleep(_gate, deadline);
        }
        else
        {
            queue.SleepUnlessThereIsWork(deadline, thread);
        }
    }
}
