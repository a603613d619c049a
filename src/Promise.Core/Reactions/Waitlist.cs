using System.Diagnostics;

namespace Promises;

/// <summary>
/// The state of a pending promise that has more to remember than fits in its slot: several reactions, passive observers, a leader,
/// or the mark of <see cref="Decision"/>.
/// </summary>
/// <remarks>
/// It is its own lock. It is closed when it stops being the promise's state. From then on each Try method returns false, and
/// its caller reads the slot again.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class Waitlist
{
    private static readonly List<Item> s_none = [];

    // In the order attached (2.2.6). Until the first comes, it is a shared list that stays empty.
    private List<Item> _reactions = s_none;
    private List<Observer>? _passive;
    private volatile Promise? _leader;

    // How many observers have said since the last pruning that they are obsolete.
    private int _obsolete;
    private bool _isHandled;
    private bool _isDecided;
    private bool _isClosed;

    /// <param name="first">What the promise's slot held.</param>
    public Waitlist(IReaction? first)
    {
        _isHandled = first is not null;
        if (!StateMachine.IsVacant(first))
        {
            _reactions = [new(first!)];
        }
    }

    /// <summary>A promise that this one follows, directly or through others. It serves only to find rings.</summary>
    public Promise? Leader
    {
        get => _leader;
        set => _leader = value;
    }

    private int Count => _reactions.Count + (_passive?.Count ?? 0);

    public bool TryAdd(IReaction reaction)
    {
        using var held = Uninterruptible.Lock(this);
        if (_isClosed)
        {
            return false;
        }

        if (_reactions == s_none)
        {
            _reactions = [];
        }

        _reactions.Add(new(reaction));
        _isHandled = true;
        return true;
    }

    public bool TryAddPassive(Observer observer)
    {
        using var held = Uninterruptible.Lock(this);
        if (_isClosed)
        {
            return false;
        }

        _passive ??= [];
        _passive.Add(observer);
        return true;
    }

    public bool TrySetLeader(Promise leader)
    {
        using var held = Uninterruptible.Lock(this);
        _leader = leader;
        return !_isClosed;
    }

    public bool TryMarkDecided(out bool isFirst)
    {
        using var held = Uninterruptible.Lock(this);
        isFirst = !_isDecided;
        _isDecided = true;
        return !_isClosed;
    }

    /// <summary>Merges the promise into another if nothing waits here. Without this, recursion through deferreds would keep every round.</summary>
    public bool TryMergeIfEmpty(Promise promise, Promise root)
    {
        using (Uninterruptible.Lock(this))
        {
            if (_isClosed || Count > 0 || _leader is not null)
            {
                return false;
            }

            _isClosed = true;
            promise.Slot = new Merge(root, _isDecided);
        }

        // The caller looks for a ring next, and a thread that closes one at the same moment must be able to see this merge.
        Interlocked.MemoryBarrier();
        return true;
    }

    /// <summary>Counts one observer as obsolete. They are dropped once they are half of the list, which takes constant time on average.</summary>
    /// <returns>Whether the promise is now abandoned: nothing waits, and a rejection would count as handled.</returns>
    public bool NoteObsolete(Promise promise)
    {
        using var held = Uninterruptible.Lock(this);
        _obsolete++;
        if (_isClosed || _obsolete * 2 < Count)
        {
            return false;
        }

        DropObsolete();
        if (Count > 0)
        {
            return false;
        }

        if (_leader is null && !_isDecided)
        {
            // Nothing is left to remember that the slot cannot hold.
            _isClosed = true;
            promise.Slot = _isHandled ? StateMachine.Observed : null;
        }

        return _isHandled;
    }

    /// <summary>Settles the promise and dispatches what waits.</summary>
    /// <remarks>
    /// The order is ECMAScript's: first what waits on promises that were merged into this one, then this promise's own handlers and
    /// awaiters, then its observers.
    /// </remarks>
    public bool TrySettle(Promise promise, Outcome outcome, ThreadData thread)
    {
        using (Uninterruptible.Lock(this))
        {
            if (_isClosed)
            {
                return false;
            }

            _isClosed = true;
            promise.Claim();
        }

        // A claim by compare-and-swap would have been a fence, and Aggregate relies on one.
        Interlocked.MemoryBarrier();
        if (!_isHandled)
        {
            outcome = outcome.AsUnhandled(promise);
        }

        var willBeThrownByGet = IsAwaitedByGet(promise);
        var backlog = Publish(promise, outcome, thread);
        if (!willBeThrownByGet)
        {
            outcome.Report?.Start(thread);
        }

        RunPassive(promise, PassiveOrder.First, thread);
        RunPassive(promise, PassiveOrder.BeforeHandlers, thread);
        backlog?.DispatchAll(_reactions, thread);
        RunObservers(promise, thread);
        RunPassive(promise, PassiveOrder.Last, thread);
        return true;
    }

    /// <summary>Ends the claim. It returns a backlog if handlers and awaiters are still to be dispatched.</summary>
    private Backlog? Publish(Promise promise, Outcome outcome, ThreadData thread)
    {
        var hasJobs = FindQueue(out var queue);
        if (hasJobs && (queue is null || HasObserversOfMergedPromises()))
        {
            // The jobs go to the pool or to several queues, or others must be queued ahead of them. That cannot happen during the claim.
            var backlog = Backlog.ForDispatching(promise, outcome, _reactions);
            promise.Slot = outcome.With(backlog);
            return backlog;
        }

        // A drainer that starts the first of these jobs waits for the claim to end. So it cannot go idle while others are missing.
        var mustAnnounce = false;
        foreach (var item in _reactions)
        {
            if (item.Reaction is not Observer)
            {
                mustAnnounce |= queue!.Add(item.Reaction, promise, thread);
            }
        }

        promise.Slot = outcome;
        if (mustAnnounce)
        {
            queue!.Announce(thread);
        }

        return null;
    }

    /// <summary>Returns whether any reaction is to be queued, and gives the queue if all of those share one.</summary>
    private bool FindQueue(out JobQueue? queue)
    {
        var hasJobs = false;
        queue = null;
        foreach (var item in _reactions)
        {
            if (item.Reaction.Scheduler is not { } scheduler)
            {
                continue;
            }

            if (scheduler.Queue is null || (hasJobs && scheduler.Queue != queue))
            {
                queue = null;
                return true;
            }

            hasJobs = true;
            queue = scheduler.Queue;
        }

        return hasJobs;
    }

    private bool HasObserversOfMergedPromises() => _passive is not null && _passive.Exists(static observer => observer is not BlockingWait);

    private bool IsAwaitedByGet(Promise promise)
    {
        for (var i = 0; i < _passive?.Count; i++)
        {
            if (_passive[i] is BlockingWait wait && wait.IsFor(promise))
            {
                return true;
            }
        }

        return false;
    }

    private void RunObservers(Promise promise, ThreadData thread)
    {
        foreach (var item in _reactions)
        {
            if (item.Reaction is Observer observer)
            {
                thread.Trampoline.Run(observer, promise, thread);
            }
        }
    }

    private void RunPassive(Promise promise, PassiveOrder order, ThreadData thread)
    {
        for (var i = 0; i < _passive?.Count; i++)
        {
            if (_passive[i].Order == order)
            {
                thread.Trampoline.Run(_passive[i], promise, thread);
            }
        }
    }

    private void DropObsolete()
    {
        _obsolete = 0;
        _passive?.RemoveAll(static observer => observer.IsObsolete);
        if (_reactions != s_none)
        {
            _reactions.RemoveAll(static item => item.Reaction.IsObsolete);

            // This gives back the memory of a burst.
            _reactions.Capacity = Math.Min(_reactions.Capacity, 8 * (_reactions.Count + 1));
        }
    }

    /// <summary>Wraps a reaction in a struct, so that storing it in a list needs no check of the array's type.</summary>
    internal readonly record struct Item(IReaction Reaction);
}
