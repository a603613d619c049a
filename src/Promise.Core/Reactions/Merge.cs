namespace Promises;

/// <summary>The state of a promise that was merged into the one that adopted it. <see cref="Adoption"/> tells how and why.</summary>
internal sealed class Merge(Promise target, bool isDecided = false)
{
    private Promise _target = target;
    private Promise? _standIn;
    private int _isDecided = isDecided ? 1 : 0;

    /// <summary>The root, or a promise that is nearer to it.</summary>
    public Promise Target => Volatile.Read(ref _target);

    /// <summary>The promise that takes the handlers and awaiters which come after the merge. It is set once.</summary>
    public Promise? StandIn => Volatile.Read(ref _standIn);

    /// <summary>The mark of <see cref="Decision"/>.</summary>
    public bool IsDecided => Volatile.Read(ref _isDecided) != 0;

    public bool TryRetarget(Promise from, Promise to) => Interlocked.CompareExchange(ref _target, to, from) == from;

    public bool TrySetStandIn(Promise standIn) => Interlocked.CompareExchange(ref _standIn, standIn, null) is null;

    public bool TryMarkDecided() => Interlocked.Exchange(ref _isDecided, 1) == 0;
}
