namespace Promises;

/// <summary>
/// Keeps the handlers of a settled promise in order (2.2.6) when no queue does. It holds new handlers back while the settler is still
/// dispatching earlier ones, and it holds the line of those that wait to run on the pool (see <see cref="PoolLine"/>).
/// </summary>
/// <remarks>It is its own lock. When it has neither thing left to do, it retires, and puts the plain outcome back in the promise's slot.</remarks>
internal sealed class Backlog
{
    private readonly Promise _promise;
    private readonly Outcome _plainOutcome;

    private bool _isDispatching;
    private List<IReaction>? _heldBack;

    // Whether a handler is queued or running on the pool.
    private bool _isPoolBusy;

    // The line behind that handler is the front and then the back. Only the thread that ends a handler touches the front, so it needs no lock.
    private Queue<IReaction>? _frontOfLine;
    private Queue<IReaction>? _backOfLine;

    private Backlog(Promise promise, Outcome plainOutcome)
    {
        _promise = promise;
        _plainOutcome = plainOutcome;
    }

    private bool IsRetired => !_isDispatching && !_isPoolBusy;

    /// <summary>For a promise that has one handler queued or running on the pool.</summary>
    public static Backlog ForBusyPool(Promise promise, Outcome outcome) => new(promise, outcome) { _isPoolBusy = true };

    /// <summary>For a promise whose settler will go on to <see cref="DispatchAll"/>. The pool's handlers get in line now.</summary>
    public static Backlog ForDispatching(Promise promise, Outcome outcome, List<Waitlist.Item> reactions)
    {
        var backlog = new Backlog(promise, outcome) { _isDispatching = true };
        foreach (var item in reactions)
        {
            if (StandsInLine(item.Reaction))
            {
                backlog._isPoolBusy = true;
                backlog._frontOfLine ??= new(reactions.Count);
                backlog._frontOfLine.Enqueue(item.Reaction);
            }
        }

        return backlog;
    }

    /// <summary>Takes a new handler if earlier ones have not all been dispatched.</summary>
    public bool TryHoldBack(IReaction handler)
    {
        using var held = Uninterruptible.Lock(this);
        if (_isDispatching)
        {
            _heldBack ??= [];
            _heldBack.Add(handler);
        }

        return _isDispatching;
    }

    /// <summary>Dispatches the handlers and awaiters that were waiting, and then the handlers that were held back meanwhile.</summary>
    public void DispatchAll(List<Waitlist.Item> reactions, ThreadData thread)
    {
        var firstInLine = _frontOfLine?.Dequeue();
        foreach (var item in reactions)
        {
            if (item.Reaction is not Observer && !StandsInLine(item.Reaction))
            {
                StateMachine.Dispatch(_promise, item.Reaction, thread);
            }
        }

        if (firstInLine is not null)
        {
            firstInLine.Scheduler!.Enqueue(new(firstInLine, _promise), thread);
        }

        while (TakeHeldBackOrFinish() is { } handlers)
        {
            foreach (var handler in handlers)
            {
                StateMachine.Dispatch(_promise, handler, thread);
            }
        }
    }

    /// <summary>Gives a pool handler its place. Null means that this backlog has retired, and the caller must read the slot again.</summary>
    public PlaceInLine? TryJoinLine(IReaction handler)
    {
        using var held = Uninterruptible.Lock(this);
        if (IsRetired)
        {
            return null;
        }

        if (!_isPoolBusy)
        {
            _isPoolBusy = true;
            return PlaceInLine.First;
        }

        _backOfLine ??= new();
        _backOfLine.Enqueue(handler);
        return PlaceInLine.Waiting;
    }

    /// <summary>Called when a pool handler has run. It gives the next in line, if there is one.</summary>
    public IReaction? TakeNextInLine()
    {
        if (_frontOfLine is { Count: > 0 })
        {
            return _frontOfLine.Dequeue();
        }

        using var held = Uninterruptible.Lock(this);
        (_frontOfLine, _backOfLine) = (_backOfLine, _frontOfLine);
        if (_frontOfLine is { Count: > 0 })
        {
            return _frontOfLine.Dequeue();
        }

        _isPoolBusy = false;
        RetireIfDone();
        return null;
    }

    private static bool StandsInLine(IReaction reaction) => reaction is { Scheduler.Queue: null, IsHandler: true };

    private List<IReaction>? TakeHeldBackOrFinish()
    {
        using var held = Uninterruptible.Lock(this);
        var handlers = _heldBack;
        _heldBack = null;
        if (handlers is null)
        {
            _isDispatching = false;
            RetireIfDone();
        }

        return handlers;
    }

    private void RetireIfDone()
    {
        if (IsRetired)
        {
            _promise.Slot = _plainOutcome;
        }
    }
}
