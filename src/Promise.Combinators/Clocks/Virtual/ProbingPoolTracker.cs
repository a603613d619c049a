namespace Promises.Combinators;

/// <summary>
/// The <see cref="PoolTracker"/> for runtimes that do not say whose items are on the pool, such as Mono and NativeAOT. It waits for the
/// whole pool, so other code that uses the pool can make it wait in vain, or stop waiting too soon.
/// </summary>
/// <remarks>
/// Each wait queues an empty item, the probe. Once that has run, a thread is at work on the queue, and stays busy until the queue is
/// empty. So the run's items are over when the probe has run and no more threads are busy than before the run.
/// </remarks>
internal sealed class ProbingPoolTracker(TimeSpan allowance) : PoolTracker(allowance)
{
    // The most time spent waiting for the pool until the run is seen to use it.
    private static readonly TimeSpan s_allowanceUntilSeenOnPool = TimeSpan.FromMilliseconds(500);

    // The pool's threads that are in the run's code and have not been given up on. It is its own lock.
    private readonly HashSet<Thread> _threads = [];
    private volatile bool _wasSeenOnPool;
    private volatile bool _isProbeQueued;

    // Threads that are held by other code, as a test runner's are.
    private int _threadsBusyElsewhere = BusyThreads;

    protected override TimeSpan Allowance =>
        _wasSeenOnPool || base.Allowance < s_allowanceUntilSeenOnPool ? base.Allowance : s_allowanceUntilSeenOnPool;

    private static int BusyThreads
    {
        get
        {
            ThreadPool.GetMaxThreads(out var most, out _);
            ThreadPool.GetAvailableThreads(out var available, out _);
            return most - available;
        }
    }

    protected override void BeginWait()
    {
        _isProbeQueued = true;
        ThreadPool.UnsafeQueueUserWorkItem(static tracker => ((ProbingPoolTracker)tracker!)._isProbeQueued = false, this);
    }

    protected override Activity Look()
    {
        // An item is queued, then makes a thread busy, then shows as the run's. Looking in another order could miss one that moves on meanwhile.
        if (_isProbeQueued)
        {
            return Activity.Queued;
        }

        var busy = BusyThreads;
        _threadsBusyElsewhere = Math.Min(_threadsBusyElsewhere, busy);
        lock (_threads)
        {
            if (_threads.Count > 0)
            {
                return _threads.All(IsAsleep) ? Activity.Blocked : Activity.Running;
            }
        }

        return busy > _threadsBusyElsewhere ? Activity.Unknown : Activity.None;
    }

    protected override void GiveUpOn(Activity activity)
    {
        _threadsBusyElsewhere = BusyThreads;
        lock (_threads)
        {
            _threads.Clear();
        }
    }

    protected override void OnThreadEntered()
    {
        _wasSeenOnPool = true;
        lock (_threads)
        {
            _threads.Add(Thread.CurrentThread);
        }
    }

    protected override void OnThreadLeft()
    {
        lock (_threads)
        {
            _threads.Remove(Thread.CurrentThread);
        }
    }
}
