using System.Diagnostics;

namespace Promises;

/// <summary>How an outer promise adopts an inner one (2.3.2) in constant memory, and how rings of promises are found (2.3.1).</summary>
/// <remarks>
/// <para>
/// If nothing waits on the inner promise, and both have the same type of value, it is <em>merged</em>: its slot points at the outer one, and its producer will settle that
/// instead. The promise at the end of such pointers is the <em>root</em>, as in union-find. Nothing points from outer to inner, so
/// the spent promises of a recursive loop are garbage even while the first is held.
/// </para>
/// <para>
/// Otherwise the outer one <em>follows</em> it: it attaches an observer, and records the inner
/// one as its <em>leader</em>.
/// </para>
/// <para>
/// A walk along either kind of pointer halves the path as it goes. That keeps long chains cheap, and shrinks a ring to one promise that
/// points at itself. Each new pointer is written before its path is walked, so of two threads that close a ring, at least one sees it.
/// </para>
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Adoption
{
    /// <summary>The promise that holds the state of this one. For a promise that is not merged, that is itself.</summary>
    public static Promise Root(Promise promise)
    {
        while (promise.Slot is Merge merge)
        {
            var target = merge.Target;
            if (target == promise)
            {
                RejectRingOfMerges(promise, merge);
            }
            else if (target.Slot is Merge next)
            {
                promise = next.Target;
                merge.TryRetarget(target, promise);
            }
            else
            {
                promise = target;
            }
        }

        return promise;
    }

    /// <summary>Makes <paramref name="outer"/> settle as <paramref name="inner"/> does.</summary>
    public static void AdoptAndSettle(Promise outer, Promise inner, ThreadData thread)
    {
        if (Adopt(outer, inner, thread) is { } outcome)
        {
            StateMachine.Settle(outer, outcome, thread);
        }
    }

    /// <summary>Adopts a promise, but leaves any settling to the caller.</summary>
    /// <param name="outer">The promise that is being resolved.</param>
    /// <param name="inner">The promise that it is resolved with.</param>
    /// <param name="thread">The calling thread.</param>
    /// <param name="isSameType">True if the caller knows that both have the same type of value, which saves asking them.</param>
    /// <returns>The outcome to settle <paramref name="outer"/> with now, its value being stored. Null if it has to wait.</returns>
    public static Outcome? Adopt(Promise outer, Promise inner, ThreadData thread, bool isSameType = false)
    {
        while (true)
        {
            var slot = inner.Slot;
            if (slot is Outcome outcome)
            {
                outcome.Report?.Handle();
                return outer.TakeOutcome(inner, thread);
            }

            var root = outer.Slot is Merge ? Root(outer) : outer;
            var innerRoot = slot is Merge ? Root(inner) : inner;
            if (innerRoot == root)
            {
                return Cycle(); // 2.3.1
            }

            var canMerge = isSameType || inner.ValueType == outer.ValueType;
            if (canMerge && StateMachine.IsVacant(slot))
            {
                if (inner.TrySwap(slot, new Merge(root)))
                {
                    RejectIfInARingOfMerges(root);
                    return null;
                }
            }
            else if (canMerge && slot is Waitlist list && list.TryMergeIfEmpty(inner, root))
            {
                RejectIfInARingOfMerges(root);
                return null;
            }
            else
            {
                Follow(root, inner, thenAs: null, thread);
                return null;
            }
        }
    }

    /// <summary>Makes a promise wait for a leader, and settle as that does.</summary>
    /// <param name="promise">The follower.</param>
    /// <param name="leader">What it waits for.</param>
    /// <param name="thenAs">If given, a settled promise whose outcome is taken instead when the leader is fulfilled, as after a <c>Finally</c>.</param>
    /// <param name="thread">The calling thread.</param>
    public static void Follow(Promise promise, Promise leader, Promise? thenAs, ThreadData thread)
    {
        while (true)
        {
            promise = Root(promise);
            var slot = StateMachine.EnsureWaitlist(promise);
            if (slot is Outcome)
            {
                return;
            }

            if (slot is Waitlist list && list.TrySetLeader(leader))
            {
                var follower = new Follower(promise, thenAs, PassiveOrder.BeforeHandlers);
                StateMachine.Attach(leader, promise.WillFollow(leader, follower), thread);
                RejectIfInARingOfFollowers(promise, thread);
                return;
            }
        }
    }

    /// <summary>Attaches an observer to a merged promise. It waits on the root passively, as it does not handle the root's rejection.</summary>
    public static void ObserveMerged(Promise merged, Observer observer, ThreadData thread)
    {
        StateMachine.AttachPassive(merged, observer, thread);
        MarkRingHandled(merged);
    }

    /// <summary>
    /// The promise that takes the handlers and awaiters of a merged one. If they went to the root, the handlers of two promises
    /// would wait for each other on the pool, and the root's unhandled rejection would be hidden.
    /// </summary>
    public static Promise StandIn(Promise merged, Merge merge, ThreadData thread)
    {
        if (merge.StandIn is null)
        {
            var standIn = merged.CreateStandIn();
            standIn.Slot = StateMachine.Observed;
            if (merge.TrySetStandIn(standIn))
            {
                ObserveMerged(merged, new Follower(standIn, thenAs: null, PassiveOrder.First), thread);
            }
        }

        return merge.StandIn!;
    }

    /// <summary>A merged promise's rejection is normally its root's to handle. A ring has no real root, so any member may handle it.</summary>
    public static void MarkRingHandled(Promise merged)
    {
        if (Root(merged) is RingRoot ringRoot)
        {
            ringRoot.SettledOutcome.Report!.Handle();
        }
    }

    // Another thread may have closed a ring just now. Walking to the root finds it, and rejects it.
    private static void RejectIfInARingOfMerges(Promise promise) => Root(promise);

    private static void RejectRingOfMerges(Promise promise, Merge merge)
    {
        var rejection = Cycle().AsUnhandled(promise);
        if (merge.TryRetarget(promise, new RingRoot { Slot = rejection }))
        {
            rejection.Report!.Start(ThreadData.Current);
        }
    }

    private static void RejectIfInARingOfFollowers(Promise promise, ThreadData thread)
    {
        while (promise.Slot is Waitlist { Leader: { } leader } list)
        {
            var next = Root(leader);
            if (next == promise)
            {
                // The followers carry the rejection round the rest of the ring.
                StateMachine.Settle(promise, Cycle(), thread);
                return;
            }

            if (next.Slot is Waitlist { Leader: { } further })
            {
                next = Root(further);
                list.Leader = next;
            }

            promise = next;
        }
    }

    private static Outcome Cycle() => Outcome.Rejected(new PromiseCycleException());

    /// <summary>Two threads can close a ring of merges, which then has no root. It is given this one, which is rejected already.</summary>
    /// <remarks>Threads that halve a ring at once can split it. Each part then gets a root, and reports a member of its own.</remarks>
    private sealed class RingRoot : Promise;

    private sealed class Follower(Promise follower, Promise? thenAs, PassiveOrder order) : Observer
    {
        public override PassiveOrder Order => order;

        protected override void OnSettled(Promise source, ThreadData thread)
        {
            var model = thenAs is not null && source.SettledOutcome.IsFulfilled ? thenAs : source;
            follower.SettleAs(model, thread);
        }
    }
}
