using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Promises.Combinators;

/// <summary>One call of <c>VirtualTime.Run</c>.</summary>
internal sealed class VirtualRun
{
    private const int JobsAfterTimeout = 100;
    private const int MostPendingListed = 20;

    private readonly PromiseLoop _loop;
    private readonly PoolWatch _pool;
    private readonly Clock _clock = new();
    private readonly TimeSpan _timeout;
    private readonly Stopwatch _realTime = Stopwatch.StartNew();
    private readonly IReadOnlyList<Promise> _pendingBefore = PromiseDiagnostics.GetPending();
    private long _timersFired;

    private VirtualRun(PromiseLoop loop, PoolWatch pool, TimeSpan timeout) => (_loop, _pool, _timeout) = (loop, pool, timeout);

    private TimeSpan TimeLeft => _timeout - _realTime.Elapsed;

    /// <summary>Gives the promise of <paramref name="main"/>, settled.</summary>
    public static Promise Settle(Func<TimeProvider, Promise> main, TimeSpan timeout)
    {
        timeout = timeout == Timeout.InfiniteTimeSpan ? Guard.LongestWait : timeout;
        var loop = new PromiseLoop();
        using var pool = new PoolWatch(allowance: timeout / 2);
        using var scope = loop.Enter();
        var result = new VirtualRun(loop, pool, timeout).Run(main);

        // A loop that has failed or hung is left undisposed. On the pool its endless jobs would take a core from
        // every later test, and a second Done would end the process.
        loop.Dispose();
        return result;
    }

    private Promise Run(Func<TimeProvider, Promise> main)
    {
        Promise? result = null;
        try
        {
            result = main(_clock);
            result.MarkHandled();
            if (RunUntilSettled(result) is not { } hang)
            {
                return result;
            }

            throw new TimeoutException(Describe(hang));
        }
        catch
        {
            ReportLaterFailures(result);
            throw;
        }
    }

    /// <returns>Null, or why the work has not ended.</returns>
    private string? RunUntilSettled(Promise result)
    {
        var pause = default(SpinWait);
        while (TimeLeft > TimeSpan.Zero)
        {
            if (_clock.HasServedTasks)
            {
                _pool.WaitUntilQuiet();
            }

            if (_loop.RunFor(TimeLeft) > 0)
            {
                pause.Reset();
            }
            else if (result.State != PromiseState.Pending)
            {
                return null;
            }
            else if (_clock.TakeNext() is { } timer)
            {
                Fire(timer);
            }
            else if (_clock.NextDue > Timeline.End)
            {
                return "timers were still firing, and the next is due after the year 9999";
            }
            else
            {
                // Only another thread can help now, with a job, a timer or the result.
                pause.SpinOnce();
            }
        }

        // Time may have run out halfway through the jobs of one timer, which says nothing about the cause.
        return Enumerable.Range(0, JobsAfterTimeout).All(_ => _loop.RunFor(TimeSpan.Zero) > 0) ? "jobs were still running, so the clock could not move"
            : result.State != PromiseState.Pending ? null
            : _clock.NextDue is not null ? "timers were still firing"
            : "nothing was left to run";
    }

    // With no context, what follows ConfigureAwait(false) runs inline, and any other await posts to the loop.
    private void Fire(TimelineTimer timer)
    {
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            _timersFired++;
            timer.Invoke();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    /// <summary>Runs the jobs that are left, with the clock stopped. The caller gets the first failure, so these have no other way out.</summary>
    private void ReportLaterFailures(Promise? result)
    {
        result?.Catch(static error => Promise.Reject(error));
        while (TimeLeft > TimeSpan.Zero)
        {
            try
            {
                _loop.RunFor(TimeLeft);
                return;
            }
            catch (Exception error)
            {
                Promise.Reject(error);
            }
        }
    }

    private string Describe(string hang)
    {
        var text = new StringBuilder().AppendFormat(
            CultureInfo.InvariantCulture,
            "The work had not ended after {0:0.###} s of real time: {1}. Virtual time: {2}. Timers fired: {3}.",
            _realTime.Elapsed.TotalSeconds, hang, _clock.Elapsed, _timersFired);
        if (!PromiseDiagnostics.TrackOrigins)
        {
            return text.Append(" Set PromiseDiagnostics.TrackOrigins to see what is pending.").ToString();
        }

        var pending = PromiseDiagnostics.GetPending().Except(_pendingBefore).ToList();
        text.Append(" Pending promises: ").Append(pending.Count).Append('.');
        foreach (var origin in pending.GroupBy(PromiseDiagnostics.GetOrigin).Take(MostPendingListed))
        {
            text.AppendLine().Append(origin.Count()).AppendLine(" pending").Append(origin.Key);
        }

        return text.ToString();
    }

    private sealed class Clock : Timeline
    {
        private volatile bool _hasServedTasks;

        /// <summary>Whether Task code is on this clock. Promises stay in the loop, so until then a busy pool need not hold up the run.</summary>
        public bool HasServedTasks => _hasServedTasks;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            if (state is Task or CancellationTokenSource)
            {
                _hasServedTasks = true;
            }

            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
