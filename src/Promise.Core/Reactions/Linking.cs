namespace Promises;

/// <summary>The state of a promise that was merged into the one that adopted it.</summary>
internal sealed class Link(Promise target)
{
    /// <summary>Nearer to the root, or the root. It moves on by compare-and-swap.</summary>
    public Promise Target = target;

    /// <summary>Takes the reactions that come after the merge. Set once.</summary>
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
                    rejection.Watch!.Start(Worker.Current);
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
    public static void Adopt(Promise outer, Promise inner, Worker worker)
    {
        while (true)
        {
            var slot = inner.Slot;
            if (slot is Outcome outcome)
            {
                outcome.Watch?.Handle(worker);
                outer.SettleAs(inner, outcome, worker);
                return;
            }

            var root = Root(outer);
            if (Root(inner) == root)
            {
                StateMachine.Settle(root, Cycle(), worker);
                return;
            }

            if (!StateMachine.IsVacant(slot) || inner.ValueType != outer.ValueType)
            {
                Follow(root, inner, worker);
                return;
            }

            if (inner.TrySwap(slot, new Link(root)))
            {
                // Another thread may have closed a ring of links just now, which this walk rejects.
                Root(root);
                return;
            }
        }
    }

    /// <summary>
    /// The promise that takes the reactions of a linked one. Sharing the root's would make two promises' handlers
    /// wait for each other, and hide the root's unhandled rejection.
    /// </summary>
    public static Promise StandIn(Promise linked, Link link, Worker worker)
    {
        if (Volatile.Read(ref link.StandIn) is null)
        {
            var standIn = linked.CreateStandIn();
            standIn.Slot = StateMachine.Observed;
            if (Interlocked.CompareExchange(ref link.StandIn, standIn, null) is null)
            {
                var follower = new Follower(standIn);
                while (!StateMachine.TryAttachPassive(Root(linked), follower, worker))
                {
                }

                MarkRingHandled(linked, worker);
            }
        }

        return link.StandIn!;
    }

    /// <summary>No promise outside a ring takes over its rejection, so a handler of a member handles it.</summary>
    public static void MarkRingHandled(Promise linked, Worker worker) => (Root(linked) as RingRoot)?.SettledOutcome.Watch!.Handle(worker);

    private static void Follow(Promise root, Promise leader, Worker worker)
    {
        object slot;
        while ((slot = StateMachine.Inflate(root)) is Link)
        {
            root = Root(root);
        }

        if (slot is Waitlist list)
        {
            list.Leader = leader;
            StateMachine.Attach(leader, new Follower(root), worker);
            RejectRing(root, worker);
        }
    }

    private static void RejectRing(Promise promise, Worker worker)
    {
        while (promise.Slot is Waitlist { Leader: { } leader } list)
        {
            var next = Root(leader);
            if (next == promise)
            {
                // The followers carry the rejection round the rest of the ring.
                StateMachine.Settle(promise, Cycle(), worker);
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

    private sealed class Follower(Promise follower) : Observer
    {
        protected override void OnSettled(Promise source, Worker worker) => follower.SettleAs(source, source.SettledOutcome, worker);
    }
}
