namespace Promises;

/// <summary>
/// Keeps the handlers of a settled promise in order (2.2.6) while earlier ones are still being dispatched, or are
/// taking turns on the pool. When neither is so, it retires and puts the plain outcome back. It is its own lock.
/// </summary>
internal sealed class Backlog(Outcome resting, bool isDelivering)
{
    // Attached during delivery, and dispatched after it.
    private List<IReaction>? _late;

    // Waiting for the pool turn; empty unless the turn is taken. A backlog starts out delivering, or else with the turn taken.
    private Queue<IReaction>? _line;
    private bool _isDelivering = isDelivering;
    private bool _isTurnTaken = !isDelivering;

    private bool IsRetired => !_isDelivering && !_isTurnTaken;

    /// <summary>Takes a new handler if earlier ones have not all been dispatched.</summary>
    public bool TryDefer(IReaction handler)
    {
        lock (this)
        {
            if (_isDelivering)
            {
                (_late ??= []).Add(handler);
            }

            return _isDelivering;
        }
    }

    /// <summary>Dispatches the scheduled reactions that were waiting, and then the handlers that came meanwhile.</summary>
    public void Deliver(Promise promise, List<Waitlist.Entry> reactions, Frame frame)
    {
        // The pool's handlers all get in line before the first starts, or it would contend for this lock with each.
        IReaction? first;
        lock (this)
        {
            _line = new(reactions.Count);
            foreach (var entry in reactions)
            {
                if (TakesTurns(entry.Reaction))
                {
                    _line.Enqueue(entry.Reaction);
                }
            }

            _isTurnTaken = _line.TryDequeue(out first);
        }

        foreach (var entry in reactions)
        {
            if (entry.Reaction is not Observer && !TakesTurns(entry.Reaction))
            {
                StateMachine.Dispatch(promise, entry.Reaction, frame);
            }
        }

        if (first is not null)
        {
            PoolTurns.Start(promise, first, null);
        }

        while (true)
        {
            List<IReaction>? late;
            lock (this)
            {
                (late, _late) = (_late, null);
                if (late is null)
                {
                    _isDelivering = false;
                    RestoreIfRetired(promise);
                    return;
                }
            }

            foreach (var handler in late)
            {
                StateMachine.Dispatch(promise, handler, frame);
            }
        }
    }

    /// <summary>Gives a handler the pool turn or a place in line for it. False if this backlog has retired.</summary>
    public bool TryJoinLine(IReaction handler, out bool hasTurn)
    {
        lock (this)
        {
            hasTurn = !_isTurnTaken;
            if (IsRetired)
            {
                return false;
            }

            if (_isTurnTaken)
            {
                (_line ??= new()).Enqueue(handler);
            }

            return _isTurnTaken = true;
        }
    }

    /// <summary>Ends a turn, and returns the handler that has the next.</summary>
    public IReaction? PassTurn(Promise promise)
    {
        lock (this)
        {
            if (_line is { Count: > 0 })
            {
                return _line.Dequeue();
            }

            _isTurnTaken = false;
            RestoreIfRetired(promise);
            return null;
        }
    }

    private static bool TakesTurns(IReaction reaction) => reaction is { Scheduler.Queue: null, IsHandler: true };

    private void RestoreIfRetired(Promise promise)
    {
        if (IsRetired)
        {
            promise.Slot = resting;
        }
    }
}
