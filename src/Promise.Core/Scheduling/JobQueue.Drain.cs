using System.Runtime.CompilerServices;

namespace Promises;

// The holder's side: taking the queue, running its jobs, and letting it go.
internal sealed partial class JobQueue
{
    // About four microseconds.
    private const int SpinsBeforeRefill = 100;

    /// <summary>
    /// Runs jobs until none is left or a limit is reached, and returns how many; -1 if the queue is being drained already.
    /// If a job throws, the rest stay queued.
    /// </summary>
    public int TryDrain(Frame outer, int mostJobs, Deadline deadline, Signal? until)
    {
        if (!TryTake(Draining))
        {
            return -1;
        }

        var runner = new JobRunner(Scheduler, outer);
        try
        {
            RunJobs(ref runner, mostJobs, deadline, until);
        }
        catch (Exception error) when (Scheduler.OnError is { } onError)
        {
            onError(error);
        }
        finally
        {
            var isHeld = runner.Frame.Held is not null;
            runner.End();
            if (isHeld && LetGo())
            {
                Announce(outer);
            }
        }

        return runner.JobsRun;
    }

    /// <summary>Sleeps, with <see cref="Gate"/> held, unless there are jobs that the caller could drain.</summary>
    public void WaitForWork(Deadline deadline)
    {
        // A fence: a thread that takes the queue after it sees the sleeper, and one that took it before is seen here.
        Interlocked.Increment(ref _sleepers);
        try
        {
            if (_state is var state && (state >= Draining || (state == Free && Length == 0)))
            {
                Platform.Sleep(Gate, deadline.MillisecondsLeft);
            }
        }
        finally
        {
            Interlocked.Decrement(ref _sleepers);
        }
    }

    // Apart from TryDrain, since a method with a try keeps its variables out of registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunJobs(ref JobRunner runner, int mostJobs, Deadline deadline, Signal? until)
    {
        var isLoop = Scheduler is PromiseLoop;
        var isLimited = mostJobs != int.MaxValue || deadline.Exists || until is not null;
        runner.Frame.Held = this;
        runner.Frame.MustNotBlock = true;
        IJob? last = null, next = null;
        while (_successor is null && (next is not null || _jobs.Count > 0 || Refill(ref runner.JobsRun)))
        {
            if (next is not null)
            {
                (last, next) = (next, runner.Run(next, last));
            }
            else if (isLoop || _jobs.First.Work is { IsHandler: true })
            {
                (last, next) = (_jobs.First.Work, runner.Run(ref _jobs.TakeInPlace()));
            }
            else if (!RunWithoutHolding(ref runner))
            {
                return;
            }

            if (isLimited && (runner.JobsRun >= mostJobs || deadline.HasPassed || until is { IsSet: true }))
            {
                break;
            }
        }

        // A job is handed over only when none is waiting, so it keeps its place.
        if (next is not null)
        {
            _jobs.Add(next, last);
        }
    }

    /// <summary>
    /// The code after an await may block or open a modal dialog, so on a host it does not hold the queue. False if
    /// another thread has the queue afterwards.
    /// </summary>
    private bool RunWithoutHolding(ref JobRunner runner)
    {
        var (frame, job) = (runner.Frame, _jobs.Take());
        (frame.Held, frame.MustNotBlock) = (null, false);
        if (LetGo())
        {
            Announce(frame);
        }

        runner.Run(ref job);
        frame.MustNotBlock = TryTake(Draining);
        frame.Held = frame.MustNotBlock ? this : null;
        return frame.MustNotBlock;
    }

    /// <summary>Finds the next job when the holder has none: the mail, else one idle job, else one check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Refill(ref int ran) => (_state == HasMail || _idle.Count + _checks.Count > 0) && RefillUnderLock(ref ran);

    private bool RefillUnderLock(ref int ran)
    {
        // Another thread is posting a stream. Taking the lock from it for every job or two would cost it far more than this pause.
        if (ran > 0 && _state == HasMail)
        {
            Thread.SpinWait(SpinsBeforeRefill);
        }

        lock (Gate)
        {
            CollectMail();
            ref var postponed = ref _idle.Count > 0 ? ref _idle : ref _checks;
            if (_jobs.Count == 0 && postponed.Count > 0)
            {
                ran -= _idle.Count > 0 ? 0 : 1;
                _jobs.Add(postponed.Take());
                postponed.Trim();
            }

            return _jobs.Count > 0;
        }
    }

    /// <summary>Frees the queue, and returns whether jobs are left in it.</summary>
    private bool LetGo()
    {
        while (true)
        {
            CollectMail();
            _jobs.Trim();
            var hasJobs = Length > 0;
            if (Interlocked.CompareExchange(ref _state, Free, Draining) == Draining)
            {
                return hasJobs;
            }
        }
    }

    // None starts before all are readied, or a handler that the first attached could get in line ahead of the second.
    private void MoveAllTo(PoolScheduler pool, Frame frame)
    {
        var due = default(JobRing);
        for (var hasJobs = true; hasJobs && TryTake(Draining); hasJobs = LetGo())
        {
            for (var unused = 0; _jobs.Count > 0 || Refill(ref unused);)
            {
                if (_jobs.Take() is var job && job.Work?.MoveTo(pool, job.State) != false)
                {
                    due.Add(job);
                }
            }
        }

        while (due.Count > 0)
        {
            pool.Enqueue(due.Take(), frame);
        }
    }
}
