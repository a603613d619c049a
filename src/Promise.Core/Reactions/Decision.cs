using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Makes the first call on a <see cref="Deferred"/> win (2.3.3.3.3), whichever threads the calls come from.</summary>
/// <remarks>
/// A call that brings an outcome wins by claiming the promise, so deciding and settling are one swap. A call that brings something
/// to wait for leaves the promise pending. It wins by setting a mark, in the promise's <see cref="Waitlist"/> or <see cref="Merge"/>.
/// </remarks>
internal static class Decision
{
    /// <summary>Fulfils the promise with a plain value, unless it is decided already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryFulfill<T>(Promise<T> promise, T value)
    {
        var thread = ThreadData.Current;
        if (TryClaimRoot(promise, out var waiting) is { } root)
        {
            if (typeof(T) != typeof(NoValue))
            {
                Casts.As<Promise<T>>(root).OwnValue = value;
            }

            StateMachine.Publish(root, waiting, Outcome.Fulfilled, thread);
            return true;
        }

        if (!TryMark(promise))
        {
            return false;
        }

        promise.Fulfill(value, thread);
        return true;
    }

    /// <summary>Settles the promise with an outcome that has no value, unless it is decided already.</summary>
    public static bool TrySettle(Promise promise, Outcome outcome)
    {
        var thread = ThreadData.Current;
        if (TryClaimRoot(promise, out var waiting) is { } root)
        {
            StateMachine.Publish(root, waiting, outcome, thread);
            return true;
        }

        if (!TryMark(promise))
        {
            return false;
        }

        StateMachine.Settle(promise, outcome, thread);
        return true;
    }

    /// <summary>Marks the promise as decided. The one caller that gets true is from then on its only producer.</summary>
    public static bool TryMark(Promise promise)
    {
        while (true)
        {
            var slot = StateMachine.EnsureWaitlist(promise);
            if (slot is Outcome)
            {
                return false;
            }

            if (slot is Merge merge)
            {
                // A rival may have claimed the root before it could see the mark. Then the root is settled, and the rival has won.
                return merge.TryMarkDecided() && promise.FindOutcome() is null;
            }

            if (((Waitlist)slot).TryMarkDecided(out var isFirst))
            {
                return isFirst;
            }
        }
    }

    /// <summary>The quick way to win: claims the promise, or the root that it is merged into. Null means that the caller must try the mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Promise? TryClaimRoot(Promise promise, out object? waiting)
    {
        waiting = promise.Slot;
        var merge = waiting as Merge;
        if (merge is not null)
        {
            promise = merge.Target;
            waiting = promise.Slot;
            if (waiting is Merge)
            {
                promise = Adoption.Root(promise);
                waiting = promise.Slot;
            }
        }

        if (waiting is Waitlist or Merge or Outcome || !promise.TryClaim(waiting))
        {
            return null;
        }

        // The mark is read after the claim, and TryMark reads the root after marking. So of two rivals, at least one sees the other.
        if (merge is { IsDecided: true })
        {
            promise.Slot = waiting;
            return null;
        }

        return promise;
    }
}
