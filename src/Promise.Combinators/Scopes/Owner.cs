namespace Promises.Combinators;

/// <summary>
/// Waits for work to stop. Owners form a tree: the root is a scope's or a stream's, each call that is given one of the tree's tokens
/// adds a child, and each piece of work that outlasts its call is a leaf.
/// </summary>
/// <remarks>
/// An owner ends when it has no holds and no children, or when it is abandoned. Whoever creates one has its first hold.
/// An owner that has ended is out of the tree, so a long-lived scope keeps nothing of the calls that are over.
/// The tree may be very deep, so nothing here recurses.
/// </remarks>
internal sealed class Owner
{
    // Guards the six fields below.
    private readonly object _gate = new();
    private Owner? _parent;
    private HashSet<Owner>? _children;
    private int _holds = 1;
    private Action? _onEnded;
    private bool _hasEnded;
    private Owner? _heldForChildren;

    // The root's callback, which each child copies. It is cleared at the end, so that a token which outlives a scope does not keep it alive.
    private volatile LateRejectionHandler? _onLateRejection;

    /// <summary>Creates a root.</summary>
    /// <param name="onLateRejection">Told of work that is rejected after its call has ended, before the tree stops waiting for it.</param>
    public Owner(LateRejectionHandler? onLateRejection) => _onLateRejection = onLateRejection;

    public delegate void LateRejectionHandler(Exception reason, bool callWasCancelled);

    public bool HasEnded
    {
        get
        {
            lock (_gate)
            {
                return _hasEnded;
            }
        }
    }

    /// <summary>Keeps this from ending until <see cref="Release"/>. False if it has ended.</summary>
    public bool TryHold()
    {
        lock (_gate)
        {
            if (_hasEnded)
            {
                return false;
            }

            _holds++;
            return true;
        }
    }

    /// <summary>Gives up one hold.</summary>
    public void Release()
    {
        lock (_gate)
        {
            _holds--;
            if (_holds > 0)
            {
                return;
            }
        }

        EndUpwards(this);
    }

    /// <summary>A new owner that this one waits for. Null if this has ended.</summary>
    public Owner? TryAddChild()
    {
        lock (_gate)
        {
            if (_hasEnded)
            {
                return null;
            }

            var child = new Owner(_onLateRejection) { _parent = this };
            _children ??= [];
            _children.Add(child);
            return child;
        }
    }

    /// <summary>Waits for work that its call no longer waits for. The current scheduler sees it finish.</summary>
    /// <param name="work">The work's promise.</param>
    /// <param name="wasCancelled">Whether the call ended by a cancellation, and not by a failure or a time-out.</param>
    public void WaitFor(Promise work, bool wasCancelled)
    {
        if (TryAddChild() is not { } leaf)
        {
            return;
        }

        if (work.State != PromiseState.Pending)
        {
            leaf.OnWorkSettled(work, wasCancelled);
            return;
        }

        var watch = work.Watch(new Watcher(settled => leaf.OnWorkSettled(settled, wasCancelled)));
        leaf.WhenEnded(watch.Dispose);
    }

    /// <summary>Releases a hold on another owner once this one has no children. A hold that was passed earlier is released now.</summary>
    public void ReleaseAfterChildren(Owner held)
    {
        var toRelease = held;
        lock (_gate)
        {
            if (_children is { Count: > 0 })
            {
                toRelease = _heldForChildren;
                _heldForChildren = held;
            }
        }

        toRelease?.Release();
    }

    /// <summary>Calls back when this ends, before its parent hears of that; now, if it has ended. The callback must not throw.</summary>
    public void WhenEnded(Action callback)
    {
        lock (_gate)
        {
            if (!_hasEnded)
            {
                _onEnded += callback;
                return;
            }
        }

        callback();
    }

    /// <summary>Ends this and everything below it now, and lets go of the work that they waited for.</summary>
    public void Abandon()
    {
        var parent = End(onlyIfIdle: false, out var children);
        var unvisited = new Stack<Owner>(children);
        while (unvisited.TryPop(out var descendant))
        {
            descendant.End(onlyIfIdle: false, out children);
            foreach (var child in children)
            {
                unvisited.Push(child);
            }
        }

        EndUpwards(parent);
    }

    /// <summary>Ends an owner if it is idle, then its parent if that leaves it idle, and so on.</summary>
    private static void EndUpwards(Owner? owner)
    {
        while (owner is not null)
        {
            owner = owner.End(onlyIfIdle: true, out _);
        }
    }

    private void OnWorkSettled(Promise work, bool wasCancelled)
    {
        if (work.State == PromiseState.Rejected)
        {
            _onLateRejection?.Invoke(work.Reason, wasCancelled);
        }

        Release();
    }

    /// <summary>Ends this one owner and takes it out of the tree. Gives the parent, or null for a root or if this call did not end it.</summary>
    private Owner? End(bool onlyIfIdle, out Owner[] children)
    {
        Owner? parent;
        Action? onEnded;
        lock (_gate)
        {
            var isBusy = _holds > 0 || _children is { Count: > 0 };
            if (_hasEnded || (onlyIfIdle && isBusy))
            {
                children = [];
                return null;
            }

            _hasEnded = true;
            parent = _parent;
            children = _children is null ? [] : [.. _children];
            onEnded = _onEnded;
            _parent = null;
            _children = null;
            _onEnded = null;
            _onLateRejection = null;
        }

        onEnded?.Invoke();
        parent?.Remove(this);
        return parent;
    }

    private void Remove(Owner child)
    {
        Owner? toRelease = null;
        lock (_gate)
        {
            _children?.Remove(child);
            if (_children is { Count: 0 })
            {
                toRelease = _heldForChildren;
                _heldForChildren = null;
            }
        }

        toRelease?.Release();
    }
}
