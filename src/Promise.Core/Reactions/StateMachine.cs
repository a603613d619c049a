using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The states of a promise, and the two transitions between them: attach and settle.</summary>
/// <remarks>
/// One field, <see cref="Promise.Slot"/>, tells the state:
/// <code>
/// null        pending, and nothing waits
/// Observed    pending, and nothing waits, but a rejection would count as handled
/// IReaction   pending, and this one reaction waits
/// Waitlist    pending, with several reactions, or passive ones, or a promise that it follows
/// Link        merged into the promise that adopted it, which holds the state of both (see Linking)
/// Outcome     fulfilled or rejected (2.1.2, 2.1.3). Later swaps only record whose turn it is (see PoolTurns)
/// </code>
/// The field changes by compare-and-swap (for a loop's own thread, see OwnerSwap), or under a Waitlist's lock. When attach and
/// settle race, the loser reads the field again: a reaction that lost finds the outcome and dispatches itself,
/// and a settler that lost finds the reaction. A value is written before the swap that publishes it, and each
/// promise has one producer, so nothing else guards it.
/// </remarks>
internal static class StateMachine
{
    /// <summary>The state, and the reaction, that does nothing but count as a handler.</summary>
    public static readonly Observer Observed = new Nothing();

    /// <summary>Whether nothing waits on a pending promise with this state.</summary>
    public static bool IsVacant(object? slot) => slot is null || slot == Observed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Attach(Promise promise, IReaction reaction, Worker worker)
    {
        if (promise.Slot is not null || !promise.TrySwap(null, reaction))
        {
            AttachToAnyState(promise, reaction, worker);
        }
    }

    /// <summary>Attaches an observer that does not count as a handler. False if the promise is linked.</summary>
    public static bool TryAttachPassive(Promise promise, Observer observer, Worker worker)
    {
        var slot = Inflate(promise);
        if (slot is not Link && (slot as Waitlist)?.TryAddPassive(observer) != true)
        {
            worker.RunInline(observer, promise);
        }

        return slot is not Link;
    }

    /// <summary>Lets go of an observer that has become obsolete.</summary>
    public static void Detach(Promise promise, Observer observer)
    {
        Debug.Assert(observer.IsObsolete, "A waitlist finds what to drop by asking.");
        if (promise.Slot is Link { StandIn: { } standIn })
        {
            promise = standIn;
        }

        if (!promise.TrySwap(observer, Observed) && promise.Slot is Waitlist list)
        {
            list.NoteObsolete();
        }
    }

    /// <summary>Makes a rejection of the promise, past or future, count as handled.</summary>
    public static void MarkHandled(Promise promise, Worker worker)
    {
        if (promise.Slot is Link)
        {
            Linking.MarkRingHandled(promise, worker);
        }
        else
        {
            Attach(promise, Observed, worker);
            Detach(promise, Observed);
        }
    }

    /// <summary>Settles a promise, or the one it is merged into, and dispatches what waits. The first call wins.</summary>
    public static void Settle(Promise promise, Outcome outcome, Worker worker)
    {
        while (true)
        {
            var slot = promise.Slot;
            if (slot is null)
            {
                var watched = outcome.WatchedFor(promise);
                if (promise.TrySwap(null, watched))
                {
                    watched.Watch?.Start(worker);
                    return;
                }
            }
            else if (slot is Link)
            {
                var root = Linking.Root(promise);
                if (outcome.IsFulfilled)
                {
                    root.CopyValueFrom(promise);
                }

                promise = root;
            }
            else if (slot is Waitlist list)
            {
                if (list.TrySettle(promise, outcome, worker))
                {
                    return;
                }
            }
            else if (slot is Outcome || TrySettleWithOne(promise, Platform.As<IReaction>(slot), outcome, worker))
            {
                // Only a ring that is being rejected can settle a promise twice.
                return;
            }
        }
    }

    /// <summary>
    /// <see cref="Settle"/>, as the last step of the promise's own job. If one reaction waits, and it is due to run next
    /// on this thread, that is returned for the caller to hand over to.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IReaction? SettleAndHandOver(Promise promise, Outcome outcome, Worker worker)
    {
        var slot = promise.Slot;
        if (slot is not (null or Link or Waitlist or Outcome) && Platform.As<IReaction>(slot) is { Scheduler: { } scheduler } next)
        {
            if (scheduler.Queue is { } queue
                ? queue == worker.Draining && queue.TrySwapIfNoJobAhead(ref promise.SlotLocation, next, outcome)
                : worker.OnPool && promise.TrySwap(next, PoolTurns.StateFor(next, outcome)))
            {
                return next;
            }
        }

        worker.EndUserCode();
        Settle(promise, outcome, worker);
        return null;
    }

    /// <summary>Sends a reaction of a settled promise to where it runs.</summary>
    public static void Dispatch(Promise promise, IReaction reaction, Worker worker)
    {
        if (reaction.Scheduler is not { } scheduler)
        {
            worker.RunInline(reaction, promise);
        }
        else if (scheduler.Queue is null && reaction.IsHandler)
        {
            PoolTurns.Take(promise, reaction, worker);
        }
        else
        {
            scheduler.Enqueue(new(reaction, promise, reaction.Context), worker);
        }
    }

    /// <summary>Gives a pending promise a waitlist, and returns its state: that, a link or an outcome.</summary>
    public static object Inflate(Promise promise)
    {
        while (true)
        {
            var slot = promise.Slot;
            if (slot is Waitlist or Link or Outcome)
            {
                return slot;
            }

            var first = (IReaction?)slot;
            if (first?.Scheduler?.Queue is { } queue)
            {
                queue.SwapAgainstOwner(ref promise.SlotLocation, first, new Waitlist(first));
            }
            else
            {
                promise.TrySwap(first, new Waitlist(first));
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AttachToAnyState(Promise promise, IReaction reaction, Worker worker)
    {
        while (true)
        {
            var slot = promise.Slot;
            if (slot is Outcome outcome)
            {
                outcome.Watch?.Handle(worker);
                if (outcome.Backlog is null || !reaction.IsHandler || !outcome.Backlog.TryDefer(reaction))
                {
                    Dispatch(promise, reaction, worker);
                }

                return;
            }

            if (slot is Link link)
            {
                promise = Linking.StandIn(promise, link, worker);
            }
            else if (slot is Waitlist list)
            {
                if (list.TryAdd(reaction))
                {
                    return;
                }
            }
            else if (!IsVacant(slot))
            {
                Inflate(promise);
            }
            else if (promise.TrySwap(slot, reaction))
            {
                return;
            }
        }
    }

    // A handler attached just after the swap must not overtake this one (2.2.6), so for a handler the swap and
    // the dispatch are one step: the queue's, or the taking of the pool turn.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TrySettleWithOne(Promise promise, IReaction reaction, Outcome outcome, Worker worker)
    {
        var scheduler = reaction.Scheduler;
        if (scheduler?.Queue is { } queue)
        {
            return queue.TrySwapAndEnqueue(ref promise.SlotLocation, reaction, outcome, new(reaction, promise, reaction.Context), worker);
        }

        if (!promise.TrySwap(reaction, scheduler is null ? outcome : PoolTurns.StateFor(reaction, outcome)))
        {
            return false;
        }

        if (scheduler is null)
        {
            worker.RunInline(reaction, promise);
        }
        else
        {
            PoolScheduler.Start(new(reaction, promise, reaction.Context), worker);
        }

        return true;
    }

    private sealed class Nothing : Observer
    {
        public override bool IsObsolete => true;

        protected override void OnSettled(Promise source, Worker worker)
        {
        }
    }
}
