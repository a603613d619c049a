using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

// The owner's side: taking the queue, running its jobs, and giving it up.
internal sealed partial class JobQueue
{
    // About four microseconds.
    private const int SpinsBeforeRefill = 100;

    /// <summary>Makes a thread the owner, unless there is one. <see cref="Drain"/> must follow.</summary>
    public bool TryAcquire(Worker worker, bool answersWake = false)
    {
        lock (Gate)
        {
            _wakeRequested &= !answersWake;
            if (_owner is not null)
            {
                return false;
            }

            _owner = worker;
            TakeInbox();
            return true;
        }
    }

    public bool IsOwnedBy(Worker worker) => Volatile.Read(ref _owner) == worker;

    /// <summary>
    /// Runs jobs until none is left or a limit is reached, then gives up ownership. If a job throws, the rest stay queued.
    /// </summary>
    public int Drain(Worker worker, int mostJobs, Deadline deadline, Signal? until)
    {
        Debug.Assert(_owner == worker, "Only the owner drains.");
        var isLoop = Scheduler is PromiseLoop;
        var ran = 0;
        var hasRefilled = false;
        var frame = worker.BeginFrame(this);
        try
        {
            var job = default(Job);
            var mustStop = _own.IsClosed;
            while (!mustStop)
            {
                if (job.IsEmpty && _own.Jobs.Count > 0)
                {
                    job = _own.Jobs.Take();
                }
                else if (job.IsEmpty)
                {
                    (job, var isCheck) = TakeShared(hasRefilled);
                    hasRefilled = true;
                    if (job.IsEmpty)
                    {
                        break;
                    }

                    ran -= isCheck ? 1 : 0;
                }

                if (!isLoop && !job.IsHandler)
                {
                    // The code after an await may block or open a modal dialog, so on a foreign host it does not hold the queue.
                    (worker.Draining, worker.MustNotBlock) = (null, false);
                    Release(worker);
                    mostJobs = 0;
                }

                ran++;
                job = worker.Run(job);
                mustStop = ran >= mostJobs || _own.IsClosed || deadline.HasPassed || until is { IsSet: true };
            }

            // A job is handed over only when none is waiting, so it keeps its place.
            if (!job.IsEmpty)
            {
                _own.Jobs.Add(job);
            }

            return ran;
        }
        finally
        {
            var isOwner = worker.Draining == this;
            frame.End(ran);
            if (isOwner)
            {
                Release(worker);
            }
        }
    }

    /// <summary>Sleeps, with <see cref="Gate"/> held, unless there are jobs that the caller could drain.</summary>
    public void WaitForWork(Deadline deadline)
    {
        if (_owner is not null || Length == 0)
        {
            _sleepers++;
            try
            {
                Monitor.Wait(Gate, deadline.MillisecondsLeft);
            }
            finally
            {
                _sleepers--;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (Job Job, bool IsCheck) TakeShared(bool isRefill)
    {
        if (!_inboxHasJobs && _idle.Count == 0 && _checks.Count == 0)
        {
            return default;
        }

        // Another thread is posting a stream. Taking the lock from it for every job or two would cost it far more than this pause.
        if (isRefill && _inboxHasJobs)
        {
            Thread.SpinWait(SpinsBeforeRefill);
        }

        lock (Gate)
        {
            TakeInbox();
            return _own.Jobs.Count > 0 ? (_own.Jobs.Take(), false)
                : _idle.Count > 0 ? (_idle.Take(), false)
                : (_checks.Count > 0 ? _checks.Take() : default, true);
        }
    }

    private void Release(Worker worker)
    {
        bool mustWake;
        lock (Gate)
        {
            _owner = null;
            mustWake = Announce(worker);
            _own.Jobs.Trim();
            _inbox.Trim();
            _idle.Trim();
            _checks.Trim();
        }

        WakeIf(mustWake, worker);
    }
}
