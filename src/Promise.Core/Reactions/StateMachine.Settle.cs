using System.Runtime.CompilerServices;

namespace Promises;

// The second transition: settle. A thread claims the promise by swapping Settling into its slot, queues what was waiting, and then
// publishes the outcome. Other threads wait while they see Settling, so a handler attached later cannot overtake an earlier one (2.2.6).
// That wait is short, as no user code runs between claiming and publishing.
internal static partial class StateMachine
{
    /// <summary>
    /// Settles a promise, or the root that it is merged into, and dispatches what waits. It is for the promise's one producer, who has
    /// stored the value already. A <see cref="Deferred"/> may have many callers, and goes through <see cref="Decision"/>.
    /// </summary>
    public static void Settle(Promise promise, Outcome outcome, ThreadData thread)
    {
        while (true)
        {
            var slot = promise.Slot;
            if (slot is Merge)
            {
                var root = Adoption.Root(promise);
                if (outcome.IsFulfilled)
                {
                    root.CopyValueFrom(promise);
                }

                promise = root;
            }
            else if (slot is Waitlist list)
            {
                if (list.TrySettle(promise, outcome, thread))
                {
                    return;
                }
            }
            else if (slot is Outcome)
            {
                // Only a ring that is being rejected can settle a promise twice, and the first call wins.
                return;
            }
            else if (promise.TryClaim(slot))
            {
                Publish(promise, slot, outcome, thread);
                return;
            }
        }
    }

    /// <summary>
    /// <see cref="Settle"/>, for a job that will call no more user code. If one reaction waits, and would be the next to run on this
    /// thread anyway, it is not queued but returned, for the job to hand over.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IReaction? SettleAsLastStep(Promise promise, Outcome outcome, ThreadData thread)
    {
        var slot = promise.Slot;
        if (slot is not (null or Merge or Waitlist or Outcome))
        {
            var reaction = Casts.As<IReaction>(slot);
            var running = thread.Running!;
            if (reaction.Scheduler == running)
            {
                // Nothing is to be queued, so there is no need to claim the promise first.
                var queue = running.Queue;
                var settled = queue is null ? PoolLine.StateWithFirst(promise, reaction, outcome) : outcome;
                if ((queue is null || queue.WouldRunNext) && promise.TrySwap(slot, settled))
                {
                    return reaction;
                }
            }
        }

        Settle(promise, outcome, thread);
        return null;
    }

    /// <summary>Ends a claim on a promise that had no waitlist.</summary>
    /// <param name="promise">The claimed promise, with its value stored.</param>
    /// <param name="waiting">What its slot held: one reaction, or null.</param>
    /// <param name="outcome">What its slot is to hold.</param>
    /// <param name="thread">The calling thread.</param>
    public static void Publish(Promise promise, object? waiting, Outcome outcome, ThreadData thread)
    {
        if (waiting is null)
        {
            var unhandled = outcome.AsUnhandled(promise);
            promise.Slot = unhandled;
            unhandled.Report?.Start(thread);
            return;
        }

        var reaction = Casts.As<IReaction>(waiting);
        var scheduler = reaction.Scheduler;
        if (scheduler is null)
        {
            promise.Slot = outcome;
            thread.Trampoline.Run(reaction, promise, thread);
        }
        else if (scheduler.Queue is { } queue)
        {
            // Announcing calls the host's code, so it comes after the claim has ended.
            var mustAnnounce = queue.Add(reaction, promise, thread);
            promise.Slot = outcome;
            if (mustAnnounce)
            {
                queue.Announce(thread);
            }
        }
        else
        {
            promise.Slot = PoolLine.StateWithFirst(promise, reaction, outcome);
            scheduler.Enqueue(new(reaction, promise), thread);
        }
    }
}
