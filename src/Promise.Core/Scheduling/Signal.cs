namespace Promises;

/// <summary>A one-time event that one thread waits for, running a queue's jobs in the meantime if there is a queue.</summary>
internal sealed class Signal(JobQueue? queue)
{
    // On the pool the answer is often this near, and waking costs more. From the next spin on, SpinWait itself would sleep.
    private const int SpinsBeforeSleeping = 20;

    private readonly object _gate = queue?.Gate ?? new();
    private volatile bool _isSet, _maySleep;

    public bool IsSet => _isSet;

    public static void WakeAll(object gate)
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
        }
    }

    public void Set()
    {
        // Of this write and the waiter's, each behind a fence, the later sees the earlier.
        _isSet = true;
        Interlocked.MemoryBarrier();
        if (_maySleep)
        {
            WakeAll(_gate);
        }
    }

    /// <summary>Returns once the signal is set or the deadline has passed. What a job throws comes out of here.</summary>
    public void Wait(Deadline deadline, Frame frame)
    {
        frame.Trampoline.Flush(frame);
        for (var spinner = default(SpinWait); queue is null && !_isSet && spinner.Count < SpinsBeforeSleeping && !deadline.HasPassed;)
        {
            spinner.SpinOnce();
        }

        _maySleep = !_isSet;
        Interlocked.MemoryBarrier();
        for (var hasTime = true; hasTime && !_isSet; hasTime = !deadline.HasPassed)
        {
            queue?.TryDrain(frame, int.MaxValue, deadline, this);
            lock (_gate)
            {
                if (!_isSet && queue is null)
                {
                    Platform.Sleep(_gate, deadline.MillisecondsLeft);
                }
                else if (!_isSet)
                {
                    queue!.WaitForWork(deadline);
                }
            }
        }
    }
}
