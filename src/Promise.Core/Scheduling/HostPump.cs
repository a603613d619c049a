namespace Promises;

/// <summary>Gets a queue drained by its host, a turn at a time, even by a host that calls back inline or throws.</summary>
internal sealed class HostPump
{
    // A turn has room for each job that was waiting to lead to this many, so that thousands of methods all step once a frame.
    private const int JobsPerWaitingJob = 16;
    private const int MillisecondsForFirstTurn = 250;

    private readonly JobQueue _queue;
    private readonly Action _onTurn;

    // 1 from a request until its turn begins. A turn too many does no harm.
    private int _isRequested;
    private volatile Thread? _latestThread;

    public HostPump(JobQueue queue) => (_queue, _onTurn) = (queue, OnTurn);

    /// <summary>Asks the host for a turn, unless one is on its way. It runs no job and never throws.</summary>
    public void Wake(Frame frame)
    {
        if (Volatile.Read(ref _isRequested) != 0 || Interlocked.Exchange(ref _isRequested, 1) != 0)
        {
            return;
        }

        var outer = frame.Waking;
        frame.Waking = this;
        try
        {
            _queue.Scheduler.RequestTurn(_onTurn);
        }
        catch (Exception)
        {
            // A host that refuses, such as a closed window, is like a finished loop: the pool takes the turn.
            PoolScheduler.Start(_onTurn);
        }
        finally
        {
            frame.Waking = outer;
        }
    }

    /// <summary>Stops counting on the open request.</summary>
    public void ForgetRequest() => Interlocked.Exchange(ref _isRequested, 0);

    /// <summary>
    /// Whether the host gives its turns on the calling thread, going by the latest. A host that has given none is asked
    /// for one, and if that does not come soon, the caller is taken to be what holds it up.
    /// </summary>
    public bool UsesThisThread(Frame frame, Deadline deadline)
    {
        if (_latestThread is null)
        {
            Wake(frame);
            SpinWait.SpinUntil(() => _latestThread is not null, (int)Math.Min(MillisecondsForFirstTurn, (uint)deadline.MillisecondsLeft / 2));
        }

        return (_latestThread ??= Thread.CurrentThread) == Thread.CurrentThread;
    }

    private void OnTurn()
    {
        var frame = Frame.Current;
        if (frame.Waking == this)
        {
            // The host called back inline, inside someone's Then or Resolve (2.2.4).
            PoolScheduler.Start(WakeFromCleanStack);
            return;
        }

        _latestThread = Thread.CurrentThread;
        ForgetRequest();
        _queue.TryDrain(frame, (int)Math.Min(JobRunner.JobsPerTurn + ((long)JobsPerWaitingJob * _queue.Length), int.MaxValue), default, null);
    }

    private void WakeFromCleanStack()
    {
        var turnBegan = false;
        try
        {
            _queue.Scheduler.RequestTurn(() =>
            {
                turnBegan = true;
                OnTurn();
            });
        }
        catch (Exception) when (!turnBegan)
        {
            OnTurn();
        }
    }
}
