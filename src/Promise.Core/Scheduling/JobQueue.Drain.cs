using System.Runtime.CompilerServices;

namespace Promises;

// What the holder does: running the jobs, or passing them to the pool once the queue is closed.
internal sealed partial class JobQueue
{
    // About four microseconds.
    private const int SpinsBeforeCollecting = 100;

    /// <summary>Runs jobs until none is left or the limit is reached, and returns how many. If a job throws, the rest stay queued.</summary>
    /// <param name="access">What <see cref="TryBeginDrain"/> gave.</param>
    /// <param name="limit">When to stop early.</param>
    /// <param name="thread">The calling thread.</param>
    public int Drain(DrainAccess access, in DrainLimit limit, ThreadData thread)
    {
        var runner = new JobRunner(Scheduler, thread);
        try
        {
            RunJobs(ref runner, limit);
        }
        catch (Exception error) when (Scheduler.OnError is { } onError)
        {
            onError(error);
        }
        finally
        {
            runner.End();
            var hasJobs = access == DrainAccess.Taken ? EndDrain() : HasJobs;
            if (hasJobs)
            {
                Announce(thread);
            }
        }

        return runner.JobsRun;
    }

    // This is apart from Drain because a method with a try block keeps its variables out of registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunJobs(ref JobRunner runner, in DrainLimit limit)
    {
        if (_idle.Count > 0)
        {
            RunOverdueIdleJobs(ref runner);
        }

        // The job to run next. It is the one that the last job handed over, or else the first in the queue.
        object? target = null;
        object? state = null;
        while (_successor is null)
        {
            if (target is null)
            {
                if (_jobs.Count == 0 && !TryRefill(ref runner))
                {
                    return;
                }

                target = _jobs.First.Target!;
                state = _jobs.First.State;
                _jobs.RemoveFirst();
            }

            var handedOver = Run(target, state, ref runner);

            // The job that has just run is also the promise that it settled. The next job takes that promise as its state.
            state = handedOver is null ? null : target;
            target = handedOver;
            if (limit.Exists && (target is not null || HasJobs) && limit.IsReached(runner.JobsRun))
            {
                break;
            }
        }

        // A job is handed over only when no other is waiting, so here it keeps its place.
        if (target is not null)
        {
            _jobs.Add(target, state);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IJob? Run(object target, object? state, ref JobRunner runner)
    {
        // Any job may open a modal dialog. The jobs behind it can run inside that dialog only if a turn is on its way.
        if (_canNest && HasJobs)
        {
            Turns!.Request(runner.Thread);
        }

        return runner.Run(target, state);
    }

    private void RunOverdueIdleJobs(ref JobRunner runner)
    {
        using (Uninterruptible.Lock(Gate))
        {
            _idle.CountDrain();
        }

        while (!IsClosed && TryTakeIdleJob(onlyOverdue: true, ref runner.JobsRun, out var job))
        {
            Run(job.Target!, job.State, ref runner);
        }
    }

    /// <summary>When the holder has no job of its own left, this fetches the mail, or else one idle job. False if there is neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryRefill(ref JobRunner runner) => (_hasMail || _idle.Count > 0) && TryRefillUnderLock(ref runner.JobsRun);

    private bool TryRefillUnderLock(ref int jobsRun)
    {
        // Another thread is posting a stream. Taking the lock from it for every job or two would cost it far more than this pause.
        if (jobsRun > 0 && _hasMail)
        {
            Thread.SpinWait(SpinsBeforeCollecting);
        }

        using var held = Uninterruptible.Lock(Gate);
        CollectMail();
        if (_jobs.Count == 0 && TryTakeIdleJob(onlyOverdue: false, ref jobsRun, out var idleJob))
        {
            _jobs.Add(idleJob);
        }

        return _jobs.Count > 0;
    }

    private bool TryTakeIdleJob(bool onlyOverdue, ref int jobsRun, out Job job)
    {
        using var held = Uninterruptible.Lock(Gate);
        if (!_idle.TryTake(onlyOverdue, out job, out var kind))
        {
            return false;
        }

        // The runner counts all that it runs, and a check is not to be counted.
        if (kind == IdleKind.Check)
        {
            jobsRun--;
        }

        return true;
    }

    private void MoveAllTo(PoolScheduler pool, ThreadData thread)
    {
        // If the queue is being drained, by this thread or another, the end of that drain comes back here.
        var due = default(JobRing);
        var hasJobs = true;
        while (hasJobs && TryBeginDrain(thread) == DrainAccess.Taken)
        {
            ReadyAllFor(pool, ref due);
            hasJobs = EndDrain();
        }

        // None starts before all are readied. Otherwise the first could attach a handler that gets in line ahead of the second.
        while (due.Count > 0)
        {
            pool.Enqueue(due.Take(), thread);
        }
    }

    private void ReadyAllFor(PoolScheduler pool, ref JobRing due)
    {
        var jobsRun = 0;
        while (_jobs.Count > 0 || TryRefillUnderLock(ref jobsRun))
        {
            var job = _jobs.Take();
            if (job.Target is not IJob target || target.MoveTo(pool, job.State))
            {
                due.Add(job);
            }
        }
    }
}
