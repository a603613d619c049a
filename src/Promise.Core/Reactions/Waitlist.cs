namespace Promises;

/// <summary>The state of a pending promise that needs more than one field. It is its own lock.</summary>
internal sealed class Waitlist
{
    // In the order attached (2.2.6). A struct wraps each, so that a store needs no array type check.
    private Entry[] _reactions = [];
    private int _count;
    private List<Observer>? _passive;

    // How many were reported obsolete since the last pruning.
    private int _obsolete;
    private bool _isHandled;
    private bool _isClosed;
    private bool _hasObservers;

    // Whether any reaction has a scheduler, and the queue that all of those share, if they do.
    private bool _hasScheduled;
    private JobQueue? _soleQueue;

    private volatile Promise? _leader;

    public Waitlist(IReaction? first)
    {
        if (first is not null)
        {
            Add(first);
        }
    }

    /// <summary>A promise that this one follows, directly or through others. It serves only to find rings.</summary>
    public Promise? Leader { get => _leader; set => _leader = value; }

    /// <summary>False if this is no longer the promise's state.</summary>
    public bool TryAdd(IReaction reaction)
    {
        lock (this)
        {
            if (!_isClosed)
            {
                Add(reaction);
            }

            return !_isClosed;
        }
    }

    /// <inheritdoc cref="TryAdd"/>
    public bool TryAddPassive(Observer observer)
    {
        lock (this)
        {
            if (!_isClosed)
            {
                (_passive ??= []).Add(observer);
            }

            return !_isClosed;
        }
    }

    /// <inheritdoc cref="TryAdd"/>
    public bool TryLead(Promise leader)
    {
        lock (this)
        {
            _leader = leader;
            return !_isClosed;
        }
    }

    /// <summary>
    /// Prunes once half of the list is obsolete, so that detaching takes constant time on average. With nothing left, the promise
    /// goes back to having no waitlist. True if it has, and its rejection would count as handled.
    /// </summary>
    public bool NoteObsolete(Promise promise)
    {
        lock (this)
        {
            if (_isClosed || ++_obsolete * 2 < _count + (_passive?.Count ?? 0))
            {
                return false;
            }

            var kept = 0;
            for (var i = 0; i < _count; i++)
            {
                if (!_reactions[i].Reaction.IsObsolete)
                {
                    _reactions[kept++] = _reactions[i];
                }
            }

            Array.Clear(_reactions, kept, _count - kept);
            (_count, _obsolete) = (kept, 0);
            if (_reactions.Length > 8 * (kept + 1))
            {
                Array.Resize(ref _reactions, 2 * (kept + 1));
            }

            _passive?.RemoveAll(static observer => observer.IsObsolete);
            _isClosed = kept == 0 && _passive is not { Count: > 0 } && _leader is null;
            if (_isClosed)
            {
                promise.Slot = _isHandled ? StateMachine.Observed : null;
            }

            return _isClosed && _isHandled;
        }
    }

    /// <summary>Settles the promise and dispatches what waits. False if this is no longer its state.</summary>
    /// <remarks>
    /// The order is ECMAScript's, in which following takes jobs: what waits on adopted promises, then the promise's
    /// own scheduled reactions, then the observers. A <c>Get</c> wakes last, when all of those are queued.
    /// </remarks>
    public bool TrySettle(Promise promise, Outcome outcome, Frame frame)
    {
        Backlog? backlog = null;
        bool mustAnnounce = false, isClaimed = false, hasAdopted = false;
        lock (this)
        {
            if (_isClosed)
            {
                return false;
            }

            _isClosed = true;
            for (var i = 0; i < _passive?.Count; i++)
            {
                isClaimed |= _passive[i] is BlockingWait wait && wait.Claims(promise);
                hasAdopted |= _passive[i] is not BlockingWait;
            }

            outcome = _isHandled ? outcome : outcome.WatchedFor(promise);
            if (_soleQueue is not null && !hasAdopted)
            {
                mustAnnounce = PublishAndEnqueue(promise, outcome, _soleQueue, frame);
            }
            else
            {
                backlog = _hasScheduled ? Backlog.ForDelivery(outcome) : null;
                promise.Slot = backlog is null ? outcome : outcome.With(backlog);
            }
        }

        // An aggregate relies on the fence that a compare-and-swap would have given.
        Interlocked.MemoryBarrier();
        if (mustAnnounce)
        {
            _soleQueue!.Announce(frame);
        }

        if (!isClaimed)
        {
            outcome.Watch?.Start(frame);
        }

        RunPassive(promise, Rank.StandIn, frame);
        RunPassive(promise, Rank.Observer, frame);
        backlog?.Deliver(promise, _reactions.AsSpan(0, _count), frame);
        for (var i = 0; i < _count && _hasObservers; i++)
        {
            if (_reactions[i].Reaction is Observer observer)
            {
                frame.Trampoline.Run(observer, promise, frame);
            }
        }

        RunPassive(promise, Rank.BlockingWait, frame);
        return true;
    }

    // To the queue's holder this is one step, so it never finds the promise settled and some of its jobs missing.
    private bool PublishAndEnqueue(Promise promise, Outcome outcome, JobQueue queue, Frame frame)
    {
        ref var jobs = ref queue.BeginAdding(frame);
        bool mustAnnounce;
        try
        {
            promise.Slot = outcome;
            foreach (var entry in _reactions.AsSpan(0, _count))
            {
                if (!_hasObservers || entry.Reaction is not Observer)
                {
                    jobs.Add(entry.Reaction, promise);
                }
            }
        }
        finally
        {
            mustAnnounce = queue.EndAdding(frame);
        }

        return mustAnnounce;
    }

    private void RunPassive(Promise promise, Rank rank, Frame frame)
    {
        for (var i = 0; i < _passive?.Count; i++)
        {
            if (_passive[i].Rank == rank)
            {
                frame.Trampoline.Run(_passive[i], promise, frame);
            }
        }
    }

    private void Add(IReaction reaction)
    {
        if (_count == _reactions.Length)
        {
            Array.Resize(ref _reactions, Math.Max(4, _count * 2));
        }

        _reactions[_count++] = new(reaction);
        _isHandled = true;
        if (reaction.Scheduler is not { } scheduler)
        {
            _hasObservers = true;
        }
        else if (!_hasScheduled)
        {
            (_hasScheduled, _soleQueue) = (true, scheduler.Queue);
        }
        else if (_soleQueue != scheduler.Queue)
        {
            _soleQueue = null;
        }
    }

    internal readonly struct Entry(IReaction reaction)
    {
        public IReaction Reaction { get; } = reaction;
    }
}
