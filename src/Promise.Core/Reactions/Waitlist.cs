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

    /// <summary>False if the promise has settled in the meantime.</summary>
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

    /// <summary>Prunes once half of the list is obsolete, so that detaching takes constant time on average.</summary>
    public void NoteObsolete()
    {
        lock (this)
        {
            if (_isClosed || ++_obsolete * 2 < _count + (_passive?.Count ?? 0))
            {
                return;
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
        }
    }

    /// <summary>Settles the promise and dispatches what waits. False if another call did.</summary>
    /// <remarks>
    /// The order is ECMAScript's, in which following takes jobs: the stand-ins of adopted promises, then the promise's
    /// own scheduled reactions, then the observers. A <c>Get</c> wakes last, when all of those are queued.
    /// </remarks>
    public bool TrySettle(Promise promise, Outcome outcome, Worker worker)
    {
        Backlog? backlog = null;
        var mustWake = false;
        bool isClaimed;
        lock (this)
        {
            if (_isClosed)
            {
                return false;
            }

            _isClosed = true;
            isClaimed = _passive?.Exists(static observer => observer is BlockingWait { IsObsolete: false }) == true;
            outcome = _isHandled ? outcome : outcome.WatchedFor(promise);
            if (_soleQueue is not null && _passive?.Exists(static observer => observer is not BlockingWait) != true)
            {
                mustWake = PublishAndEnqueue(promise, outcome, _soleQueue, worker);
            }
            else
            {
                backlog = _hasScheduled ? Backlog.ForDelivery(outcome) : null;
                promise.Slot = backlog is null ? outcome : outcome.With(backlog);
            }
        }

        _soleQueue?.WakeIf(mustWake, worker);
        if (!isClaimed)
        {
            outcome.Watch?.Start(worker);
        }

        RunPassive(promise, waits: false, worker);
        if (backlog is not null)
        {
            Dispatch(promise, scheduled: true, worker);
            backlog.FinishDelivery(promise, worker);
        }

        if (_hasObservers)
        {
            // An aggregate relies on the fence that a compare-and-swap would have given.
            Interlocked.MemoryBarrier();
            Dispatch(promise, scheduled: false, worker);
        }

        RunPassive(promise, waits: true, worker);
        return true;
    }

    // To the queue's owner this is one step, so it never finds the promise settled and some of its jobs missing.
    private bool PublishAndEnqueue(Promise promise, Outcome outcome, JobQueue queue, Worker worker)
    {
        ref var jobs = ref queue.BeginBatch(worker);
        bool mustWake;
        try
        {
            promise.Slot = outcome;
            foreach (var entry in _reactions.AsSpan(0, _count))
            {
                if (!_hasObservers || entry.Reaction is not Observer)
                {
                    jobs.Add(new(entry.Reaction, promise, entry.Reaction.Context));
                }
            }
        }
        finally
        {
            mustWake = queue.EndBatch(worker);
        }

        return mustWake;
    }

    private void Dispatch(Promise promise, bool scheduled, Worker worker)
    {
        foreach (var entry in _reactions.AsSpan(0, _count))
        {
            if (entry.Reaction is Observer != scheduled)
            {
                StateMachine.Dispatch(promise, entry.Reaction, worker);
            }
        }
    }

    private void RunPassive(Promise promise, bool waits, Worker worker)
    {
        for (var i = 0; i < _passive?.Count; i++)
        {
            if (_passive[i] is BlockingWait == waits)
            {
                worker.RunInline(_passive[i], promise);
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

    private readonly struct Entry(IReaction reaction)
    {
        public IReaction Reaction { get; } = reaction;
    }
}
