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
    private bool _hasHandlers;
    private bool _isClosed;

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

    /// <summary>Settles the promise and dispatches the reactions in order. False if another call did.</summary>
    public bool TrySettle(Promise promise, Outcome outcome, Worker worker)
    {
        Backlog? backlog;
        lock (this)
        {
            if (_isClosed)
            {
                return false;
            }

            _isClosed = true;
            if (!_isHandled && _passive?.Exists(static observer => observer.HandlesRejection) != true)
            {
                outcome = outcome.WatchedFor(promise);
            }

            backlog = _hasHandlers ? Backlog.ForDelivery(outcome) : null;
            promise.Slot = backlog is null ? outcome : outcome.With(backlog);
        }

        outcome.Watch?.Start(worker);
        for (var i = 0; i < _passive?.Count; i++)
        {
            worker.RunInline(_passive[i], promise);
        }

        foreach (var entry in _reactions.AsSpan(0, _count))
        {
            StateMachine.Dispatch(promise, entry.Reaction, worker);
        }

        backlog?.FinishDelivery(promise, worker);
        return true;
    }

    private void Add(IReaction reaction)
    {
        if (_count == _reactions.Length)
        {
            Array.Resize(ref _reactions, Math.Max(4, _count * 2));
        }

        _reactions[_count++] = new(reaction);
        _isHandled = true;
        _hasHandlers = _hasHandlers || reaction.IsHandler;
    }

    private readonly struct Entry(IReaction reaction)
    {
        public IReaction Reaction { get; } = reaction;
    }
}
