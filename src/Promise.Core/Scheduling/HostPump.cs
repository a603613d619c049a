using System.Diagnostics.CodeAnalysis;

namespace Promises;

/// <summary>Gets a queue drained by its host, even a host that calls back inline or throws.</summary>
internal sealed class HostPump
{
    private readonly JobQueue _queue;
    private readonly Action _onTurn;

    public HostPump(JobQueue queue) => (_queue, _onTurn) = (queue, OnTurn);

    /// <summary>Asks the host for a turn. It runs no job and never throws.</summary>
    public void Wake(Worker worker)
    {
        worker.ResumeUserCode();
        var outer = worker.Waking;
        worker.Waking = this;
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
            worker.Waking = outer;
        }
    }

    private void OnTurn()
    {
        var worker = Worker.Current;
        if (worker.Waking == this)
        {
            // The host called back inline, inside someone's Then or Resolve (2.2.4).
            PoolScheduler.Start(WakeFromCleanStack);
        }
        else if (_queue.TryAcquire(worker, answersWake: true))
        {
            try
            {
                _queue.Drain(worker, Worker.JobsPerTurn, default, null);
            }
            catch (Exception error) when (TryEndLoop(worker, out var onError))
            {
                onError(error);
            }
        }
    }

    // An exception filter, so that the loop is closed before the drain unwinds and asks for another turn.
    private bool TryEndLoop(Worker worker, [NotNullWhen(true)] out Action<Exception>? onError)
    {
        var loop = _queue.Scheduler as PromiseLoop;
        onError = loop?.OnHostError;
        if (onError is not null)
        {
            loop!.HasFailed = true;
            _queue.Close(worker);
        }

        return onError is not null;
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
