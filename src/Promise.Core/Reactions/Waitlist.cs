namespace Promises;

/// <summary>The state of a pending promise that needs more than one field. It is its own lock.</summary>
internal sealed class Waitlist
{
    // In the order attached (2.2.6). A struct wraps each, so that a store needs no array type check.
    private readonly List<Entry> _reactions = [];

    // Observers that do not count as handling a rejection.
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
            Add(first, isPassive: first is BlockingWait);
        }
    }

    /// <summary>A promise that this one follows, directly or through others. It serves only to find rings.</summary>
    public Promise? Leader { get => _leader; set => _leader = value; }

    /// <summary>False if this is no longer the promise's state.</summary>
    public bool TryAdd(IReaction reaction, bool isPassive = false)
    {
        lock (this)
        {
            if (!_isClosed)
            {
                Add(reaction, isPassive);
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
    /// Prunes once half of the list is obsolete, so that detaching takes constant time on average. With nothing left and no leader, the
    /// promise goes back to having no waitlist. True if nothing is left, and its rejection would count as handled.
    /// </summary>
    public bool NoteObsolete(Promise promise)
    {
        lock (this)
        {
            if (_isClosed || ++_obsolete * 2 < _reactions.Count + (_passive?.Count ?? 0))
            {
                return false;
            }

            _reactions.RemoveAll(static entry => entry.Reaction.IsObsolete);
            _passive?.RemoveAll(static observer => observer.IsObsolete);
            _reactions.Capacity = Math.Min(_reactions.Capacity, 8 * (_reactions.Count + 1));
            _obsolete = 0;
            var isEmpty = _reactions.Count == 0 && _passive is not { Count: > 0 };
            _isClosed = isEmpty && _leader is null;
            if (_isClosed)
            {
                promise.Slot = _isHandled ? StateMachine.Observed : null;
            }

            return isEmpty && _isHandled;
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
                backlog = _hasScheduled ? new(outcome, isDelivering: true) : null;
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
        backlog?.Deliver(promise, _reactions, frame);
        for (var i = 0; i < _reactions.Count && _hasObservers; i++)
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
        promise.Slot = outcome;
        for (var i = 0; i < _reactions.Count; i++)
        {
            if (!_hasObservers || _reactions[i].Reaction is not Observer)
            {
                jobs.Add(_reactions[i].Reaction, promise);
            }
        }

        return queue.EndAdding(frame);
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

    private void Add(IReaction reaction, bool isPassive)
    {
        if (isPassive)
        {
            (_passive ??= []).Add((Observer)reaction);
            return;
        }

        _reactions.Add(new(reaction));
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

    internal readonly record struct Entry(IReaction Reaction);
}
