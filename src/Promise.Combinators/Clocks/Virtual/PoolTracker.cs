using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>Lets a <see cref="VirtualRun"/> wait for what it has on the thread pool, so that its clock does not move ahead of that.</summary>
/// <remarks>
/// Task code gets to the pool by <c>Task.Run</c>, by <c>ConfigureAwait(false)</c> on a task that ends in a job of the loop, by a cancelled
/// <c>Task.Delay</c>, and in many other ways. This class does the waiting, and decides when to give up. Its subclasses find out what is on
/// the pool: <c>ListeningPoolTracker</c> exactly, where the runtime tells it, and <see cref="ProbingPoolTracker"/> elsewhere.
/// </remarks>
internal abstract class PoolTracker : IDisposable
{
    // Each pause counts as at most this fraction of the patience, so that one stall of the whole machine cannot end a wait.
    private const int FewestPausesBeforeGivingUp = 4;

    // It flows with the run's code, and so tells of each thread that starts or stops running that code.
    private static readonly AsyncLocal<PoolTracker?> s_current = new(OnCurrentChanged);

    private readonly PoolTracker? _outer = s_current.Value;
    private readonly TimeSpan _allowance;
    private TimeSpan _waited;

    /// <param name="allowance">The most real time that all the waits may take together.</param>
    protected PoolTracker(TimeSpan allowance) => _allowance = allowance;

    /// <summary>What the run has on the pool.</summary>
    protected enum Activity
    {
        /// <summary>Nothing.</summary>
        None,

        /// <summary>An item waits for a thread.</summary>
        Queued,

        /// <summary>An item may be on a thread that has not shown itself yet, or there may be no such item.</summary>
        Unknown,

        /// <summary>A thread is running an item.</summary>
        Running,

        /// <summary>Each thread that has an item is asleep.</summary>
        Blocked,
    }

    /// <summary>The thread that called <c>VirtualTime.Run</c>. It may be one of the pool's, but is never waited for.</summary>
    protected Thread RunsThread { get; } = Thread.CurrentThread;

    protected virtual TimeSpan Allowance => _allowance;

    /// <summary>Tracks what the calling code puts on the pool from now until the result is disposed. Null where nothing can be waited for.</summary>
    public static PoolTracker? Start(TimeSpan allowance)
    {
#if NET
        // In the browser the pool is this same thread, and cannot get on while it waits.
        if (OperatingSystem.IsBrowser())
        {
            return null;
        }

        var tracker = ListeningPoolTracker.TryCreate(allowance) ?? (PoolTracker)new ProbingPoolTracker(allowance);
#else
        var tracker = new ProbingPoolTracker(allowance);
#endif
        s_current.Value = tracker;
        return tracker;
    }

    /// <summary>Waits until the run has nothing on the pool, until some of that is given up on, or until the allowance is spent.</summary>
    public void WaitUntilDone()
    {
        if (_waited >= Allowance)
        {
            return;
        }

        BeginWait();
        var activity = Look();
        if (activity != Activity.None)
        {
            WaitOut(activity);
        }
    }

    public virtual void Dispose() => s_current.Value = _outer;

    protected static bool IsAsleep(Thread thread) => thread.ThreadState.HasFlag(System.Threading.ThreadState.WaitSleepJoin);

    protected virtual void BeginWait()
    {
    }

    protected abstract Activity Look();

    /// <summary>Forgets what is causing an activity, so that <see cref="Look"/> does not give it again.</summary>
    protected abstract void GiveUpOn(Activity activity);

    /// <summary>Called on a pool thread as it starts to run code that has the run's <c>AsyncLocal</c> values.</summary>
    protected abstract void OnThreadEntered();

    /// <summary>Called as it stops. Its item may not be over: a task runs its continuations after this.</summary>
    protected virtual void OnThreadLeft()
    {
    }

    protected virtual void Pause(ref SpinWait spinner) => spinner.SpinOnce();

    /// <summary>How long one wait puts up with an activity. After that it counts as real I/O, which the clock does not wait for.</summary>
    private static TimeSpan PatienceWith(Activity activity) => activity switch
    {
        Activity.Blocked => TimeSpan.FromMilliseconds(64),
        Activity.Unknown => TimeSpan.FromMilliseconds(500),
        Activity.Running => TimeSpan.FromSeconds(2),
        _ => Guard.LongestWait,
    };

    private static void OnCurrentChanged(AsyncLocalValueChangedArgs<PoolTracker?> change)
    {
        var thread = Thread.CurrentThread;
        if (!thread.IsThreadPoolThread)
        {
            return;
        }

        if (change.PreviousValue is { } left && left.RunsThread != thread)
        {
            left.OnThreadLeft();
        }

        if (change.CurrentValue is { } entered && entered.RunsThread != thread)
        {
            entered.OnThreadEntered();
        }
    }

    private void WaitOut(Activity activity)
    {
        var timeSpentOn = new TimeSpan[(int)Activity.Blocked + 1];
        var sinceLastLook = Stopwatch.StartNew();
        var spinner = default(SpinWait);
        while (activity != Activity.None && _waited < Allowance)
        {
            Pause(ref spinner);
            var pause = sinceLastLook.Elapsed;
            sinceLastLook.Restart();
            _waited += pause;

            var patience = PatienceWith(activity);
            var mostThatCounts = patience / FewestPausesBeforeGivingUp;
            timeSpentOn[(int)activity] += pause < mostThatCounts ? pause : mostThatCounts;
            if (timeSpentOn[(int)activity] >= patience)
            {
                GiveUpOn(activity);
                return;
            }

            activity = Look();
        }
    }
}
