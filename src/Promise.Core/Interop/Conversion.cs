using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The promise that stands for a task, or for a promise of another type. Racing a task that never ends, again and again, must not
/// pile up continuations on it. So a conversion leaves its source once it is abandoned, which means that nothing waits on it any more.
/// </summary>
/// <remarks>
/// An abandoned promise may still be read or waited on later. So of the conversions of one source, the first that is abandoned stays
/// attached, as the <em>keeper</em>. Each later one leaves the source, and is merged into the keeper, which holds no reference back.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer and no linked token needs no disposing.")]
internal sealed class Conversion<T>(object source, bool ignoresResult) : Promise<T>
{
    // A task whose result is ignored can end otherwise than the same task whose result is waited for, so each kind has its own keepers.
    private static readonly ConditionalWeakTable<object, Conversion<T>> s_keepers = new(), s_keepersIgnoringResult = new();

    // The source's finishing and this promise's leaving race to set it to null.
    private object? _source = source;

    // One of these two is set, once, before anything can wait on this promise.
    private CancellationTokenSource? _stopContinuation;
    private DetachableFollower? _follower;
    private volatile bool _isKeeper;

    private ConditionalWeakTable<object, Conversion<T>> Keepers => ignoresResult ? s_keepersIgnoringResult : s_keepers;

    private bool HasEnded => Volatile.Read(ref _source) is null;

    /// <summary>Gives the token that calls off the source task's continuation. False for any later task, such as the result of the first.</summary>
    public bool TryFollowTask(out CancellationToken stop)
    {
        _stopContinuation = HasEnded ? null : new();
        stop = _stopContinuation?.Token ?? default;
        return stop.CanBeCanceled;
    }

    /// <summary>Ends the wait for the source. Only the first caller gets true, and may go on to settle or merge this promise.</summary>
    public bool TryEnd()
    {
        if (Interlocked.Exchange(ref _source, null) is not { } ended)
        {
            return false;
        }

        if (_isKeeper)
        {
            Keepers.Remove(ended);
        }

        _stopContinuation = null;
        _follower = null;
        return true;
    }

    internal override Observer WillFollow(Promise leader, Observer follower)
    {
        if (HasEnded || _follower is not null || _stopContinuation is not null)
        {
            return follower;
        }

        _follower = new(this, leader, follower);
        return _follower;
    }

    internal override void OnAbandoned()
    {
        var stopContinuation = _stopContinuation;
        var follower = _follower;
        if (Volatile.Read(ref _source) is not { } key || (stopContinuation is null && follower is null))
        {
            return;
        }

        var keeper = Keepers.GetValue(key, _ => this);
        _isKeeper = keeper == this;
        if (_isKeeper || !TryEnd())
        {
            return;
        }

        stopContinuation?.Cancel();
        if (follower is not null && Slot is Waitlist list)
        {
            // Without its leader the waitlist can go, which leaves the slot free for the merge.
            list.Leader = null;
            list.NoteObsolete(this);
        }

        // The swap fails if something has begun to wait on this promise again.
        if (!TrySwap(StateMachine.Observed, new Merge(keeper)))
        {
            Adoption.Follow(this, keeper, thenAs: null, ThreadData.Current);
        }

        follower?.Detach();
    }

    private sealed class DetachableFollower(Conversion<T> conversion, Promise leader, Observer follower) : Observer
    {
        public override bool IsObsolete => conversion.HasEnded;

        public void Detach() => StateMachine.Detach(leader, this);

        protected override void OnSettled(Promise source, ThreadData thread)
        {
            if (conversion.TryEnd())
            {
                follower.Run(source, thread);
            }
        }
    }
}
