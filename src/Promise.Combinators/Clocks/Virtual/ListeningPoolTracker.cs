#if NET
namespace Promises.Combinators;

/// <summary>
/// The <see cref="PoolTracker"/> for .NET. It follows each item that the run queues from start to end, so what other code has on the
/// pool neither holds up the run nor hides its items.
/// </summary>
/// <remarks>
/// <see cref="PoolEvents"/> tells when an item is queued and when a thread takes it. Nothing tells when it ends, but the pool then
/// resets the name of its thread. So a thread that takes one of the run's items is given a name, and is the run's while it has that name.
/// </remarks>
internal sealed class ListeningPoolTracker : PoolTracker
{
    // Enough for an item that a waiting thread takes at once.
    private const int SpinsBeforeSleep = 20;

    private static readonly Task s_neverEnds = new TaskCompletionSource().Task;
    private static int s_runs;

    private readonly string _threadName = $"VirtualTime {Interlocked.Increment(ref s_runs)}";

    // Guards the fields below. An item goes from one collection to the other under it, and so is always in one of them.
    private readonly object _gate = new();

    // An id is here once for each time that its item is in the queue.
    private readonly Dictionary<long, int> _queued = [];
    private readonly HashSet<Thread> _threads = [];

    // Null until the run starts, and after it has ended.
    private volatile PoolEvents? _events;

    private ListeningPoolTracker(TimeSpan allowance)
        : base(allowance)
    {
    }

    /// <summary>Null if the runtime does not tell what its pool does.</summary>
    public static ListeningPoolTracker? TryCreate(TimeSpan allowance)
    {
        var tracker = new ListeningPoolTracker(allowance);
        tracker._events = PoolEvents.TryListen(tracker.OnItemQueued, tracker.OnItemTaken);
        return tracker._events is null ? null : tracker;
    }

    public override void Dispose()
    {
        _events?.Dispose();
        _events = null;
        base.Dispose();
    }

    protected override Activity Look()
    {
        lock (_gate)
        {
            _threads.RemoveWhere(thread => thread.Name != _threadName);
            if (!_threads.All(IsAsleep))
            {
                return Activity.Running;
            }

            if (_queued.Count > 0)
            {
                // With the queue empty, a thread is about to say that it has the item. Or Task.Wait has taken it back to run it inline,
                // and nothing will say so.
                return ThreadPool.PendingWorkItemCount > 0 ? Activity.Queued : Activity.Unknown;
            }

            return _threads.Count > 0 ? Activity.Blocked : Activity.None;
        }
    }

    protected override void GiveUpOn(Activity activity)
    {
        lock (_gate)
        {
            if (activity == Activity.Unknown)
            {
                _queued.Clear();
            }
            else
            {
                _threads.Clear();
            }
        }
    }

    // An item that something else queued can run the run's code too, as when real I/O ends.
    protected override void OnThreadEntered()
    {
        if (_events is not null)
        {
            lock (_gate)
            {
                TakeOnThisThread();
            }
        }
    }

    protected override void Pause(ref SpinWait spinner)
    {
        if (spinner.Count < SpinsBeforeSleep)
        {
            spinner.SpinOnce();
            return;
        }

        // If this is a pool thread, what it queued is in its own queue, which busy threads never look at. Unlike a sleep, a wait for
        // a task tells the pool that the thread is blocked, and the pool then has other threads take over.
        s_neverEnds.Wait(millisecondsTimeout: 1);
    }

    private void OnItemQueued(long id)
    {
        var thread = Thread.CurrentThread;
        var isTheRuns = thread == RunsThread || thread.Name == _threadName;
        if (isTheRuns && _events is not null)
        {
            lock (_gate)
            {
                _queued[id] = _queued.GetValueOrDefault(id) + 1;
            }
        }
    }

    private void OnItemTaken(long id)
    {
        lock (_gate)
        {
            if (!_queued.Remove(id, out var count))
            {
                return;
            }

            if (count > 1)
            {
                _queued.Add(id, count - 1);
            }

            TakeOnThisThread();
        }
    }

    private void TakeOnThisThread()
    {
        Thread.CurrentThread.Name = _threadName;
        _threads.Add(Thread.CurrentThread);
    }
}
#endif
