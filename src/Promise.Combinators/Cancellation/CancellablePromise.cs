using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>A promise with no value, whose work can be called off while it is pending.</summary>
/// <remarks>Every member is safe to call from any thread. The promises that <c>Then</c> gives cannot cancel it.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
public sealed class CancellablePromise : Promise, ICancellable
{
    // An Operation, but for a delay, which has no work and needs less.
    private readonly ICancellable _cancellable;

    // CancellablePromise<T> says why there are so many constructors.

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    public CancellablePromise(in Action<Action, Action<Exception>, Action<Action>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancelVoid(Operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [OverloadResolutionPriority(2)]
    public CancellablePromise(in Func<Action, Action<Exception>, Action<Action>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancelVoid(Operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public CancellablePromise(in Func<Action, Action<Exception>, Action<Action>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancelVoid(Operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public CancellablePromise(Action<Action, Action<Exception>, Action<Func<Promise?>>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancel(Operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(4)]
    public CancellablePromise(Func<Action, Action<Exception>, Action<Func<Promise?>>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(Operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(3)]
    public CancellablePromise(Func<Action, Action<Exception>, Action<Func<Promise?>>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(Operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public CancellablePromise(Action<Action, Action<Exception>, Action<Func<object?>>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancel(Operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(3)]
    public CancellablePromise(Func<Action, Action<Exception>, Action<Func<object?>>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(Operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public CancellablePromise(Func<Action, Action<Exception>, Action<Func<object?>>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(Operation), token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(6)]
    public CancellablePromise(Func<CancellationToken, Promise?> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(Operation, work, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, IThenable?> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(Operation, work, Inputs.Follow, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, Task> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(Operation, work, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, ValueTask> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(Operation, work, Promise.Resolve, token);

    /// <summary>A delay.</summary>
    internal CancellablePromise(TimeSpan time, TimeProvider? timeProvider, CancellationToken token)
        : base(out var deferred)
    {
        var delay = new DelayAlarm(deferred, token);
        _cancellable = delay;
        delay.Start(time, timeProvider);
    }

    private CancellablePromise()
        : base(out var deferred) => _cancellable = new Valueless(deferred);

    /// <inheritdoc/>
    public bool IsCancelled => _cancellable.IsCancelled;

    private Operation Operation => (Operation)_cancellable;

    /// <inheritdoc/>
    public bool Cancel() => _cancellable.Cancel();

    private void Fulfil() => Operation.Follow(Resolve());

    private void Start<TOnCancel>(Func<Action, Action<Exception>, TOnCancel, object?> resolver, TOnCancel onCancel, CancellationToken token) =>
        Resolvers.Run(Operation, resolver, Fulfil, onCancel, token);
}
