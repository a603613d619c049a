using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// Gets a queue drained by its host. A turn is one callback from the host, and drains until the queue is empty or has had its share
/// of the thread. This works even with a host that calls back inline, on many threads, or not at all because it throws.
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class HostTurns
{
    // A counted turn has room for each waiting job to lead to this many, so that thousands of methods all step in one frame.
    private const int JobsPerWaitingJob = 16;
    private const int MillisecondsPerTimedTurn = 25;
    private const int MillisecondsOfPause = 1;
    private const int MillisecondsToWaitForFirstTurn = 250;

    private readonly JobQueue _queue;
    private readonly Action _onTurn;

    // It is 1 from a request until its turn has the queue. A turn too many does no harm, but one too few strands jobs.
    private int _isRequested;
    private volatile bool _isPausing;
    private volatile ThreadData? _latestThread;

    public HostTurns(JobQueue queue)
    {
        _queue = queue;
        _onTurn = OnTurn;
    }

    public HostKind Kind { get; set; }

    /// <summary>Asks the host for a turn, unless one is on its way. It runs no job and never throws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Request(ThreadData thread)
    {
        if (Volatile.Read(ref _isRequested) == 0 && Interlocked.Exchange(ref _isRequested, 1) == 0)
        {
            Ask(thread);
        }
    }

    /// <summary>Stops counting on the open request, so that the next job makes a new one.</summary>
    public void CloseRequest() => Interlocked.Exchange(ref _isRequested, 0);

    /// <summary>
    /// Whether the host gives its turns on the calling thread, going by the latest. A host that has given none is asked
    /// for one. If none comes soon, the caller is assumed to be the host's thread, and to be blocking that turn.
    /// </summary>
    public bool AreGivenOn(ThreadData thread, Deadline deadline)
    {
        if (_latestThread is null)
        {
            // The cast makes an infinite time very long. The other half of the time is left for the caller's own wait.
            var halfOfTimeLeft = (uint)deadline.MillisecondsLeft / 2;
            Request(thread);
            SpinWait.SpinUntil(() => _latestThread is not null, (int)Math.Min(MillisecondsToWaitForFirstTurn, halfOfTimeLeft));
        }

        _latestThread ??= thread;
        return _latestThread == thread;
    }

    private static void AskHostForTurn(object state)
    {
        var turns = (HostTurns)state;
        turns._queue.Scheduler.AskHostToCall(turns._onTurn);
    }

    private void Ask(ThreadData thread)
    {
        var outer = thread.AskingHost;
        thread.AskingHost = this;
        try
        {
            Uninterruptible.Call(AskHostForTurn, this);
        }
        catch (Exception)
        {
            // A host that refuses, such as a closed window, is like a finished loop: the pool takes the turn.
            PoolScheduler.Start(_onTurn);
        }
        finally
        {
            thread.AskingHost = outer;
        }
    }

    private void OnTurn()
    {
        var thread = ThreadData.Current;
        if (thread.AskingHost == this)
        {
            // The host called back inline, and running jobs here would call a handler inside Then or Resolve (2.2.4).
            PoolScheduler.Start(AskFromEmptyStack);
            return;
        }

        // Both early returns leave the request open. The end of the pause, or the thread that is draining, asks again.
        if (_isPausing)
        {
            return;
        }

        var access = _queue.TryBeginDrain(thread);
        if (access == DrainAccess.Refused)
        {
            return;
        }

        if (_latestThread != thread)
        {
            _latestThread = thread;
        }

        CloseRequest();
        var limit = NewLimit();
        var jobsRun = _queue.Drain(access, limit, thread);
        if (Kind is HostKind.Window or HostKind.Godot && _queue.HasJobs && limit.IsReached(jobsRun))
        {
            Pause();
        }
    }

    private DrainLimit NewLimit() => Kind == HostKind.Window
        ? new(deadline: Deadline.RoughlyAfter(MillisecondsPerTimedTurn))
        : new(mostJobs: JobRunner.JobsPerLoan + ((long)JobsPerWaitingJob * _queue.Length));

    /// <summary>
    /// Lets the host serve input and paint. These hosts run what is posted to them before either, so the turn that is already on
    /// its way must do nothing, and another thread asks for the next a moment later.
    /// </summary>
    private void Pause()
    {
        // A timer would need the pool, and the UI's jobs would stand still for as long as every pool thread is busy.
        _isPausing = true;
        var hasStarted = Runtime.Attempt(() => new Thread(SleepAndEndPause) { IsBackground = true, Name = "Promise pause" }.Start());
        if (!hasStarted)
        {
            EndPause();
        }
    }

    private void SleepAndEndPause()
    {
        Thread.Sleep(MillisecondsOfPause);
        EndPause();
    }

    private void EndPause()
    {
        _isPausing = false;
        Interlocked.Exchange(ref _isRequested, 1);
        Ask(ThreadData.Current);
    }

    // On a pool thread nothing of the user's is on the stack, so here the host may call back inline.
    private void AskFromEmptyStack()
    {
        var hasTurnBegun = false;
        try
        {
            _queue.Scheduler.AskHostToCall(() =>
            {
                hasTurnBegun = true;
                OnTurn();
            });
        }
        catch (Exception) when (!hasTurnBegun)
        {
            OnTurn();
        }
    }
}
