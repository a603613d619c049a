using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The promise that stands for a task, or for a promise of another type. That lets go of it once nothing waits.</summary>
/// <remarks>
/// It may still be read or waited on afterwards. So the first that is abandoned goes on waiting, as the keeper, and each later
/// one of the same source is linked to that one, which holds no reference back. Finishing and leaving race for its one decision.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer and no link needs no disposing.")]
internal sealed class Conversion<T>(object source) : Promise<T>
{
    private static readonly ConditionalWeakTable<object, Conversion<T>> s_keepers = new();

    // Null once decided. The rest is set once, before anything can wait on this.
    private volatile object? _source = source;
    private CancellationTokenSource? _continuation;
    private Relay? _relay;
    private bool _isKeeper;

    /// <summary>False for a task that was the result of the first.</summary>
    public bool TryFollow(Task task)
    {
        if (_source is null)
        {
            return false;
        }

        _continuation = new();
        TaskBridge.WhenFinished(task, static (finished, state) => ((Conversion<T>)state!).Finish(finished), this, _continuation.Token);
        return true;
    }

    internal override Observer WillFollow(Promise leader, Observer follower) =>
        _source is null || _relay is not null || _continuation is not null ? follower : _relay = new(this, leader, follower);

    internal override void OnAbandoned()
    {
        if (_source is not { } key || (_continuation is null && _relay is null))
        {
            return;
        }

        var (keeper, continuation, relay) = (s_keepers.GetValue(key, _ => this), _continuation, _relay);
        _isKeeper = keeper == this;
        if (_isKeeper || !TryEnd())
        {
            return;
        }

        continuation?.Cancel();
        if (relay is not null && Slot is Waitlist list)
        {
            list.Leader = null;
            list.NoteObsolete(this);
        }

        if (!TrySwap(StateMachine.Observed, new Link(keeper)))
        {
            Linking.Follow(this, keeper, thenAs: null, Frame.Current);
        }

        relay?.Detach();
    }

    private bool TryEnd()
    {
        if (!TryDecide())
        {
            return false;
        }

        if (_isKeeper)
        {
            s_keepers.Remove(_source!);
        }

        (_source, _continuation, _relay) = (null, null, null);
        return true;
    }

    private void Finish(Task task)
    {
        if (TryEnd())
        {
            TaskBridge.Finish(this, task, Frame.Current);
        }
    }

    /// <summary>A follower that can be called off.</summary>
    private sealed class Relay(Conversion<T> owner, Promise leader, Observer follower) : Observer
    {
        public override bool IsObsolete => owner._source is null;

        public void Detach() => StateMachine.Detach(leader, this);

        protected override void OnSettled(Promise source, Frame frame)
        {
            if (owner.TryEnd())
            {
                follower.Run(source, frame);
            }
        }
    }
}
