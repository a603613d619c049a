using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The states of a promise, and the first of the two transitions between them: attach. The other, settle, is in StateMachine.Settle.cs.</summary>
/// <remarks>
/// One field, <see cref="Promise.Slot"/>, tells the state by what it holds:
/// <code>
/// null        pending, and nothing waits
/// Observed    pending, and nothing waits, but a rejection would count as handled
/// IReaction   pending, and this one reaction waits
/// Waitlist    pending, with more to remember than fits in the slot, such as several reactions
/// Merge       merged into the promise that adopted it, which holds the state of both (see Adoption)
/// Settling    claimed by a thread that is about to publish the outcome. Reading Slot waits for that
/// Outcome     fulfilled or rejected, for good (2.1.2, 2.1.3)
/// </code>
/// A pending promise's slot changes by compare-and-swap, or under its Waitlist's lock. When attach and settle race, the loser
/// reads the slot again. A reaction that lost finds the outcome, and queues itself. A settler that lost finds the reaction.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal static partial class StateMachine
{
    /// <summary>An observer that does nothing. In a slot, it records that the promise counts as handled.</summary>
    public static readonly Observer Observed = new Nothing();

    /// <summary>Whether nothing waits on a pending promise with this state.</summary>
    public static bool IsVacant(object? slot) => slot is null || slot == Observed;

    /// <summary>Makes a reaction wait on a promise. If that is settled already, the reaction is dispatched now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Attach(Promise promise, IReaction reaction, ThreadData thread)
    {
        // Most promises get one reaction, while they are pending.
        if (promise.SlotWithoutWaiting is not null || !promise.TrySwap(null, reaction))
        {
            AttachInAnyState(promise, reaction, thread);
        }
    }

    /// <summary>Attaches an observer that does not count as a handler. If the promise is merged, it waits on the root.</summary>
    public static void AttachPassive(Promise promise, Observer observer, ThreadData thread)
    {
        var root = promise;
        while (true)
        {
            root = Adoption.Root(root);
            var slot = EnsureWaitlist(root);
            if (slot is Outcome)
            {
                thread.Trampoline.Run(observer, root, thread);
                return;
            }

            if (slot is Waitlist list && list.TryAddPassive(observer))
            {
                return;
            }
        }
    }

    /// <summary>Lets go of an observer that has become obsolete.</summary>
    public static void Detach(Promise promise, Observer observer)
    {
        Debug.Assert(observer.IsObsolete, "A waitlist finds what to drop by asking.");
        var root = Adoption.Root(promise);
        var slot = root.Slot;
        var isAbandoned = slot is Waitlist list ? list.NoteObsolete(root) : slot == observer && root.TrySwap(observer, Observed);
        if (isAbandoned)
        {
            root.OnAbandoned();
        }
    }

    /// <summary>Makes a rejection of the promise, past or future, count as handled.</summary>
    public static void MarkHandled(Promise promise, ThreadData thread)
    {
        if (promise.Slot is Merge)
        {
            Adoption.MarkRingHandled(promise);
        }
        else
        {
            // The promise remembers that it had a reaction, even after that has left.
            Attach(promise, Observed, thread);
            Detach(promise, Observed);
        }
    }

    /// <summary>Sends a reaction of a settled promise to where it runs.</summary>
    public static void Dispatch(Promise promise, IReaction reaction, ThreadData thread)
    {
        var scheduler = reaction.Scheduler;
        if (scheduler is null)
        {
            thread.Trampoline.Run(reaction, promise, thread);
        }
        else if (scheduler.Queue is not null || !reaction.IsHandler || PoolLine.Join(promise, reaction) == PlaceInLine.First)
        {
            scheduler.Enqueue(new(reaction, promise), thread);
        }
    }

    /// <summary>Gives a pending promise a waitlist, and returns its state: that waitlist, a merge or an outcome.</summary>
    public static object EnsureWaitlist(Promise promise)
    {
        while (true)
        {
            var slot = promise.Slot;
            if (slot is Waitlist or Merge or Outcome)
            {
                return slot;
            }

            promise.TrySwap(slot, new Waitlist((IReaction?)slot));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AttachInAnyState(Promise promise, IReaction reaction, ThreadData thread)
    {
        while (true)
        {
            var slot = promise.Slot;
            if (slot is Outcome outcome)
            {
                AttachToSettled(promise, outcome, reaction, thread);
                return;
            }

            if (slot is Merge merge)
            {
                if (reaction is Observer observer)
                {
                    Adoption.ObserveMerged(promise, observer, thread);
                    return;
                }

                promise = Adoption.StandIn(promise, merge, thread);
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
                // One reaction is there already, and the slot has no room for a second.
                EnsureWaitlist(promise);
            }
            else if (promise.TrySwap(slot, reaction))
            {
                return;
            }
        }
    }

    private static void AttachToSettled(Promise promise, Outcome outcome, IReaction reaction, ThreadData thread)
    {
        outcome.Report?.Handle();

        // The settler may still be dispatching earlier handlers, and this one must not overtake them (2.2.6).
        var isHeldBack = outcome.Backlog is { } backlog && reaction.IsHandler && backlog.TryHoldBack(reaction);
        if (!isHeldBack)
        {
            Dispatch(promise, reaction, thread);
        }
    }

    private sealed class Nothing : Observer
    {
        public override bool IsObsolete => true;

        protected override void OnSettled(Promise source, ThreadData thread)
        {
        }
    }
}
