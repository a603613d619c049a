using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Promises.Combinators;

/// <summary>
/// One call of <c>VirtualTime.Run</c>. It does the first of these that it can, over and over: wait for what it has on the pool, run the
/// jobs of its loop, end because the main promise has settled, and move the clock to the next alarm.
/// </summary>
internal sealed class VirtualRun
{
    private const int JobsAfterTimeout = 100;
    private const int MostOriginsListed = 20;

    private readonly PromiseLoop _loop;
    private readonly Timeline _clock = new();
    private readonly PoolTracker? _pool;
    private readonly TimeSpan _timeout;
    private readonly Stopwatch _realTime = Stopwatch.StartNew();
    private readonly IReadOnlyList<Promise> _pendingBefore = PromiseDiagnostics.GetPending();
    private long _alarmsFired;

    private VirtualRun(PromiseLoop loop, PoolTracker? pool, TimeSpan timeout)
    {
        _loop = loop;
        _pool = pool;
        _timeout = timeout;
    }

    private TimeSpan TimeLeft => _timeout - _realTime.Elapsed;

    /// <summary>Gives the promise of <paramref name="main"/>, settled. It throws any other failure that ends the run.</summary>
    public static Promise Settle(Func<TimeProvider, Promise> main, TimeSpan timeout)
    {
        var limit = timeout == Timeout.InfiniteTimeSpan ? Guard.LongestWait : timeout;

        // A pool that never gets to the run's items must leave it time to end without them.
        using var pool = PoolTracker.Start(allowance: limit / 2);
        return new VirtualRun(new PromiseLoop(), pool, limit).Run(main);
    }

    /// <summary>Takes back <c>MarkHandled</c>, for a promise that the caller will not be given.</summary>
    private static void ReportIfRejected(Promise? result) => result?.Catch(static error => Promise.Reject(error));

    private Promise Run(Func<TimeProvider, Promise> main)
    {
        using var entered = _loop.Enter();
        Promise? result = null;
        string? hang;
        try
        {
            result = main(_clock);
            result.MarkHandled();
            hang = RunUntilSettled(result);
        }
        catch
        {
            ReportIfRejected(result);
            EndAfterFailure();
            throw;
        }

        if (hang is not null)
        {
            // After one last drain the loop stops for good. Work that does not end would otherwise take a core from every later test.
            var timeout = new TimeoutException(Describe(hang), result.State == PromiseState.Rejected ? result.Reason : null);
            ReportIfRejected(result);
            TryRunRemainingJobs();
            throw timeout;
        }

        if (result.State == PromiseState.Rejected)
        {
            EndAfterFailure();
        }
        else
        {
            _loop.Dispose();
        }

        return result;
    }

    /// <returns>Null, or why the work has not ended.</returns>
    private string? RunUntilSettled(Promise result)
    {
        var spinner = default(SpinWait);
        while (TimeLeft > TimeSpan.Zero)
        {
            _pool?.WaitUntilDone();
            if (_loop.RunFor(TimeLeft) > 0)
            {
                spinner.Reset();
            }
            else if (result.State != PromiseState.Pending)
            {
                return null;
            }
            else if (_clock.TakeNext() is { } alarm)
            {
                Fire(alarm);
            }
            else if (_clock.NextDue > Timeline.End)
            {
                return "timers were still firing, and the next is due after the year 9999";
            }
            else
            {
                // Only another thread can help now, with a job, a timer or the result.
                spinner.SpinOnce();
            }
        }

        return FindHang(result);
    }

    /// <summary>With no context, what follows <c>ConfigureAwait(false)</c> runs inline, and any other <c>await</c> posts to the loop.</summary>
    private void Fire(Alarm alarm)
    {
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            _alarmsFired++;
            alarm.Fire();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    /// <summary>For when real time has run out.</summary>
    /// <returns>Why the work has not ended, or null if it has after all.</returns>
    private string? FindHang(Promise result)
    {
        if (KeepsHavingJobs())
        {
            return "jobs were still running, so the clock could not move";
        }

        if (result.State != PromiseState.Pending)
        {
            return null;
        }

        return _clock.NextDue is null ? "nothing was left to run" : "timers were still firing";
    }

    /// <summary>Time may have run out halfway through the jobs of one timer, so a few jobs in the queue say nothing about the cause.</summary>
    private bool KeepsHavingJobs()
    {
        for (var job = 0; job < JobsAfterTimeout; job++)
        {
            if (_loop.RunFor(TimeSpan.Zero) == 0)
            {
                return false;
            }
        }

        return true;
    }

    private void EndAfterFailure()
    {
        // Jobs that have not ended by the time-out are stopped for good, as after a hang.
        if (TryRunRemainingJobs())
        {
            FailedLoop.KeepDraining(_loop);
        }
    }

    /// <summary>Runs jobs with the clock stopped, and reports what they throw. False if time ran out before the jobs did.</summary>
    private bool TryRunRemainingJobs()
    {
        while (FailedLoop.RunJobs(_loop, TimeLeft))
        {
            if (TimeLeft <= TimeSpan.Zero)
            {
                return false;
            }
        }

        return true;
    }

    private string Describe(string hang)
    {
        var text = new StringBuilder().AppendFormat(
            CultureInfo.InvariantCulture,
            "The work had not ended after {0:0.###} s of real time: {1}. Virtual time: {2}. Timers fired: {3}.",
            _realTime.Elapsed.TotalSeconds, hang, _clock.Elapsed, _alarmsFired);
        if (!PromiseDiagnostics.TrackOrigins)
        {
            return text.Append(" Set PromiseDiagnostics.TrackOrigins to see what is pending.").ToString();
        }

        var pending = PromiseDiagnostics.GetPending().Except(_pendingBefore).ToList();
        text.Append(" Pending promises: ").Append(pending.Count).Append('.');
        foreach (var origin in pending.GroupBy(PromiseDiagnostics.GetOrigin).Take(MostOriginsListed))
        {
            text.AppendLine().Append(origin.Count()).AppendLine(" pending").Append(origin.Key);
        }

        return text.ToString();
    }
}
