using System.Collections.Concurrent;
using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>Lets virtual time wait for the part of its work that .NET has moved to the thread pool.</summary>
/// <remarks>
/// What follows <c>ConfigureAwait(false)</c> goes to the pool if the task ends in a job of the loop, or is a cancelled
/// <c>Task.Delay</c>. Every time-out of a Polly pipeline does one or the other, and the clock must not move until that has run.
/// Nothing announces such a move. So this waits until the pool has nothing queued, no more busy threads than it had before, and
/// no thread that has the run's <c>AsyncLocal</c> values. Other work on the pool can make it wait in vain, hence the limits.
/// </remarks>
internal sealed class PoolWatch : IDisposable
{
    // After these, a thread of the run that sleeps, and then anything else, is taken to be waiting for real I/O.
    private static readonly TimeSpan s_longestSleep = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan s_longestWait = TimeSpan.FromSeconds(1);

    private static readonly AsyncLocal<PoolWatch?> s_current = new(static change =>
    {
        change.PreviousValue?.Note(isWorking: false);
        change.CurrentValue?.Note(isWorking: true);
    });

    // What the last run to end took to be busy for good.
    private static volatile int s_busyLastTime;

    private readonly Thread _owner = Thread.CurrentThread;
    private readonly PoolWatch? _outer = s_current.Value;

    // The pool's threads that are doing the run's work and have not been given up on, as a set.
    private readonly ConcurrentDictionary<Thread, bool> _working = new(concurrencyLevel: 1, capacity: 1);
    private int _changes;

    // These belong to the owner. The threads that are busy for good are blocked in other work, as a test runner's are.
    private TimeSpan _allowance;
    private int _busyForGood;

    /// <param name="allowance">The most real time that all the waits may take together.</param>
    public PoolWatch(TimeSpan allowance)
    {
        // A thread that is only finishing something else must not count as busy for good: it may go on to the run's work unseen.
        SpinWait.SpinUntil(static () => !CanWatch || BusyThreads <= s_busyLastTime, s_longestSleep);
        (_busyForGood, _allowance, s_current.Value) = (BusyThreads, allowance, this);
    }

#if NET
    // In the browser the pool is this same thread, and cannot get on while it waits.
    private static bool CanWatch => !OperatingSystem.IsBrowser();

    private static bool HasQueuedWork => ThreadPool.PendingWorkItemCount > 0;
#else
    private static bool CanWatch => false;

    private static bool HasQueuedWork => false;
#endif

    private static int BusyThreads
    {
        get
        {
            ThreadPool.GetMaxThreads(out var most, out _);
            ThreadPool.GetAvailableThreads(out var available, out _);
            return most - available;
        }
    }

    public void WaitUntilQuiet()
    {
        if (!CanWatch || _allowance <= TimeSpan.Zero || IsQuiet())
        {
            return;
        }

        var waited = Stopwatch.StartNew();
        var lastAwake = TimeSpan.Zero;
        for (var pause = default(SpinWait); !IsQuiet(); pause.SpinOnce())
        {
            var now = waited.Elapsed;
            lastAwake = AreAllAsleep() ? lastAwake : now;
            if (now - lastAwake > s_longestSleep || now > s_longestWait || now > _allowance)
            {
                _busyForGood = BusyThreads;
                _working.Clear();
                break;
            }
        }

        _allowance -= waited.Elapsed;
    }

    public void Dispose() => (s_current.Value, s_busyLastTime) = (_outer, _busyForGood);

    private bool IsQuiet()
    {
        // Work is queued, then keeps a thread busy, then shows as the run's. If a thread came or went meanwhile, it may have queued more.
        var changes = Volatile.Read(ref _changes);
        if (HasQueuedWork)
        {
            return false;
        }

        var busy = BusyThreads;
        _busyForGood = Math.Min(_busyForGood, busy);
        return busy == _busyForGood && _working.IsEmpty && Volatile.Read(ref _changes) == changes;
    }

    private bool AreAllAsleep() =>
        !HasQueuedWork && !_working.IsEmpty && _working.Keys.All(static thread => thread.ThreadState.HasFlag(System.Threading.ThreadState.WaitSleepJoin));

    private void Note(bool isWorking)
    {
        var thread = Thread.CurrentThread;
        if (thread == _owner || !thread.IsThreadPoolThread)
        {
            return;
        }

        Interlocked.Increment(ref _changes);
        _ = isWorking ? _working.TryAdd(thread, true) : _working.TryRemove(thread, out _);
    }
}
