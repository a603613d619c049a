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
/// The field changes by compare-and-swap, or under a Waitlist's lock. When attach and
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
    public static void Attach(Promise promise, IReaction reaction, Frame frame)
    {
        if (promise.Slot is not null || !promise.TrySwap(null, reaction))
        {
            AttachToAnyState(promise, reaction, frame);
        }
    }

    /// <summary>Attaches an observer to the root of a promise, where it does not count as a handler.</summary>
    public static void AttachPassive(Promise promise, Observer observer, Frame frame)
    {
        var root = promise;
        while (Inflate(root = Linking.Root(root)) is var slot && (slot as Waitlist)?.TryAdd(observer, isPassive: true) != true)
        {
            if (slot is Outcome)
            {
                frame.Trampoline.Run(observer, root, frame);
                break;
            }
        }

        if (observer.Rank != Rank.BlockingWait)
        {
            Linking.MarkRingHandled(promise);
        }
    }

    /// <summary>Lets go of an observer that has become obsolete.</summary>
    public static void Detach(Promise promise, Observer observer)
    {
        Debug.Assert(observer.IsObsolete, "A waitlist finds what to drop by asking.");
        promise = Linking.Root(promise);
        if (promise.Slot is Waitlist list ? list.NoteObsolete(promise) : promise.Slot == observer && promise.TrySwap(observer, observer is BlockingWait ? null : Observed))
        {
            promise.OnAbandoned();
        }
    }

    /// <summary>Makes a rejection of the promise, past or future, count as handled.</summary>
    public static void MarkHandled(Promise promise, Frame frame)
    {
        if (promise.Slot is Link)
        {
            Linking.MarkRingHandled(promise);
        }
        else
        {
            Attach(promise, Observed, frame);
            Detach(promise, Observed);
        }
    }

    /// <summary>
    /// Settles a promise whose value is stored already, or the one it is merged into, and dispatches what waits. The first call wins.
    /// With <paramref name="endsJob"/>, the running job promises to call no more user code.
    /// </summary>
    public static void Settle(Promise promise, Outcome outcome, Frame frame, bool endsJob = false)
    {
        while (true)
        {
            var slot = promise.Slot;
            if (slot is null)
            {
                var watched = outcome.WatchedFor(promise);
                if (promise.TrySwap(null, watched))
                {
                    watched.Watch?.Start(frame);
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
                if (list.TrySettle(promise, outcome, frame))
                {
                    return;
                }
            }
            else if (slot is Outcome || TrySettleWithOne(promise, Platform.As<IReaction>(slot), outcome, frame, endsJob))
            {
                // Only a ring that is being rejected can settle a promise twice.
                return;
            }
        }
    }

    /// <summary><see cref="Settle"/>, as the last step of a handler. It returns the one reaction that waits if that would run next with the queue held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IReaction? SettleOrHandOver(Promise promise, Outcome outcome, Frame frame)
    {
        if (frame.Held is { HasNoJob: true } && promise.Slot is not (null or Link or Waitlist or Outcome) and var slot
            && Platform.As<IReaction>(slot) is var next && next.Scheduler == frame.Running
            && (frame.Running is PromiseLoop || next.IsHandler) && promise.TrySwap(slot, outcome))
        {
            return next;
        }

        Settle(promise, outcome, frame, endsJob: true);
        return null;
    }

    /// <summary>Sends a reaction of a settled promise to where it runs.</summary>
    public static void Dispatch(Promise promise, IReaction reaction, Frame frame)
    {
        if (reaction.Scheduler is not { } scheduler)
        {
            frame.Trampoline.Run(reaction, promise, frame);
        }
        else if (scheduler.Queue is not null || !reaction.IsHandler || PoolTurns.TryTake(promise, reaction))
        {
            scheduler.Enqueue(new(reaction, promise), frame);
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

            promise.TrySwap(slot, new Waitlist((IReaction?)slot));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AttachToAnyState(Promise promise, IReaction reaction, Frame frame)
    {
        while (true)
        {
            var slot = promise.Slot;
            if (slot is Outcome outcome)
            {
                outcome.Watch?.Handle();
                if (outcome.Backlog is null || !reaction.IsHandler || !outcome.Backlog.TryDefer(reaction))
                {
                    Dispatch(promise, reaction, frame);
                }

                return;
            }

            if (slot is Link && reaction is Observer observer)
            {
                AttachPassive(promise, observer, frame);
                return;
            }

            if (slot is Link link)
            {
                promise = Linking.StandIn(promise, link, frame);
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
    private static bool TrySettleWithOne(Promise promise, IReaction reaction, Outcome outcome, Frame frame, bool endsJob)
    {
        var scheduler = reaction.Scheduler;
        if (scheduler is null || scheduler.Queue is not { } queue)
        {
            return TrySettleWithNoQueue(promise, reaction, scheduler, outcome, frame, endsJob);
        }

        ref var jobs = ref queue.BeginAdding(frame);
        var wins = promise.TrySwap(reaction, outcome);
        if (wins)
        {
            jobs.Add(reaction, promise);
        }

        queue.EndAddingAndAnnounce(frame);
        return wins;
    }

    private static bool TrySettleWithNoQueue(Promise promise, IReaction reaction, PromiseScheduler? scheduler, Outcome outcome, Frame frame, bool endsJob)
    {
        if (!promise.TrySwap(reaction, scheduler is null ? outcome : PoolTurns.StateFor(reaction, outcome)))
        {
            return false;
        }

        if (scheduler is null)
        {
            frame.Trampoline.Run(reaction, promise, frame);
        }
        else
        {
            ((PoolScheduler)scheduler).Start(new(reaction, promise), endsJob ? frame : null);
        }

        return true;
    }

    private sealed class Nothing : Observer
    {
        public override bool IsObsolete => true;

        protected override void OnSettled(Promise source, Frame frame)
        {
        }
    }
}
