namespace Promises;

/// <summary>The state of a promise that was merged into the one that adopted it.</summary>
internal sealed class Link(Promise target)
{
    /// <summary>Nearer to the root, or the root. It moves on by compare-and-swap.</summary>
    public Promise Target = target;

    /// <summary>Takes the handlers and awaiters that come after the merge. Set once.</summary>
    public Promise? StandIn;
}

/// <summary>How one of our promises adopts another (2.3.2), in constant memory, and how rings are found (2.3.1).</summary>
/// <remarks>
/// If nothing waits on the inner promise, it is linked to the outer one's root, as in union-find, and its producer
/// settles that root. Nothing points from outer to inner, so the spent promises of a recursive loop are garbage even
/// while the first is held. Otherwise the outer root waits as a <see cref="Follower"/> and records its leader.
/// Both kinds of path are halved as they are walked, which keeps long chains cheap and shrinks a ring to a promise
/// that points at itself. Each edge is published before the walk, so of two threads that close a ring, one sees it.
/// </remarks>
internal static class Linking
{
    /// <summary>The promise that holds the state of this one.</summary>
    public static Promise Root(Promise promise)
    {
        while (promise.Slot is Link link)
        {
            var target = Volatile.Read(ref link.Target);
            if (target == promise)
            {
                var rejection = Cycle().WatchedFor(promise);
                if (Interlocked.CompareExchange(ref link.Target, new RingRoot { Slot = rejection }, target) == target)
                {
                    rejection.Watch!.Start(Frame.Current);
                }
            }
            else if (target.Slot is Link next)
            {
                promise = Volatile.Read(ref next.Target);
                Interlocked.CompareExchange(ref link.Target, promise, target);
            }
            else
            {
                promise = target;
            }
        }

        return promise;
    }

    /// <summary>Makes <paramref name="outer"/> settle as <paramref name="inner"/> does.</summary>
    public static void AdoptAndSettle(Promise outer, Promise inner, Frame frame)
    {
        if (Adopt(outer, inner, frame) is { } outcome)
        {
            StateMachine.Settle(outer, outcome, frame);
        }
    }

    /// <summary><see cref="AdoptAndSettle"/> but for its last step. It returns what <see cref="Resolution.Begin"/> does.</summary>
    public static Outcome? Adopt(Promise outer, Promise inner, Frame frame, bool isSameType = false)
    {
        while (true)
        {
            var slot = inner.Slot;
            if (slot is Outcome outcome)
            {
                outcome.Watch?.Handle();
                return outer.TakeOutcome(inner, frame);
            }

            var root = outer.Slot is Link ? Root(outer) : outer;
            if ((slot is Link ? Root(inner) : inner) == root)
            {
                return Cycle(); // 2.3.1
            }

            if (!StateMachine.IsVacant(slot) || !(isSameType || inner.ValueType == outer.ValueType))
            {
                Follow(root, inner, thenAs: null, frame);
                return null;
            }

            if (inner.TrySwap(slot, new Link(root)))
            {
                // Another thread may have closed a ring of links just now, which this walk rejects.
                Root(root);
                return null;
            }
        }
    }

    /// <summary>
    /// Makes a promise wait for a leader and settle as it does; or, once the leader is fulfilled, as the settled promise <paramref name="thenAs"/>.
    /// </summary>
    public static void Follow(Promise promise, Promise leader, Promise? thenAs, Frame frame)
    {
        while (StateMachine.Inflate(promise = Root(promise)) is not Outcome and var slot)
        {
            if (slot is Waitlist list && list.TryLead(leader))
            {
                StateMachine.Attach(leader, promise.WillFollow(leader, new Follower(promise, thenAs, Rank.Observer)), frame);
                RejectRing(promise, frame);
                return;
            }
        }
    }

    /// <summary>
    /// The promise that takes the handlers and awaiters of a linked one. Sharing the root's would make two promises' handlers
    /// wait for each other, and hide the root's unhandled rejection.
    /// </summary>
    public static Promise StandIn(Promise linked, Link link, Frame frame)
    {
        if (Volatile.Read(ref link.StandIn) is null)
        {
            var standIn = linked.CreateStandIn();
            standIn.Slot = StateMachine.Observed;
            if (Interlocked.CompareExchange(ref link.StandIn, standIn, null) is null)
            {
                StateMachine.AttachPassive(linked, new Follower(standIn, null, Rank.StandIn), frame);
            }
        }

        return link.StandIn!;
    }

    /// <summary>No promise outside a ring takes over its rejection, so a handler of a member handles it.</summary>
    public static void MarkRingHandled(Promise linked) => (Root(linked) as RingRoot)?.SettledOutcome.Watch!.Handle();

    private static void RejectRing(Promise promise, Frame frame)
    {
        while (promise.Slot is Waitlist { Leader: { } leader } list)
        {
            var next = Root(leader);
            if (next == promise)
            {
                // The followers carry the rejection round the rest of the ring.
                StateMachine.Settle(promise, Cycle(), frame);
                return;
            }

            if (next.Slot is Waitlist { Leader: { } further })
            {
                next = list.Leader = Root(further);
            }

            promise = next;
        }
    }

    private static Outcome Cycle() => Outcome.Rejected(new PromiseCycleException());

    /// <summary>Two threads can close a ring of links, which then has no root. It is given this one, already rejected.</summary>
    /// <remarks>Threads that halve a ring at once can split it. Each part then gets a root, and reports a member of its own.</remarks>
    private sealed class RingRoot : Promise;

    private sealed class Follower(Promise follower, Promise? thenAs, Rank rank) : Observer
    {
        public override Rank Rank => rank;

        protected override void OnSettled(Promise source, Frame frame) =>
            follower.SettleAs(thenAs is not null && source.SettledOutcome.IsFulfilled ? thenAs : source, frame);
    }
}
