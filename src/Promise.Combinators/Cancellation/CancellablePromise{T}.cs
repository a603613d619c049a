using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>A promise for a value, whose work can be called off while it is pending.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
/// <remarks>Every member is safe to call from any thread. The promises that <c>Then</c> gives cannot cancel it.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
public sealed class CancellablePromise<T> : Promise<T>, ICancellable
{
    private readonly Operation _operation;

    // onCancel is a delegate and cannot be overloaded, so the constructors are overloaded instead. The compiler takes the best one
    // under which the resolver's body compiles. Otherwise an async callback, or one that returns a task, would be bound to Action.

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    public CancellablePromise(in Action<Action<T>, Action<Exception>, Action<Action>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancelVoid(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [OverloadResolutionPriority(2)]
    public CancellablePromise(in Func<Action<T>, Action<Exception>, Action<Action>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancelVoid(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public CancellablePromise(in Func<Action<T>, Action<Exception>, Action<Action>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancelVoid(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public CancellablePromise(Action<Action<T>, Action<Exception>, Action<Func<Promise?>>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(4)]
    public CancellablePromise(Func<Action<T>, Action<Exception>, Action<Func<Promise?>>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(3)]
    public CancellablePromise(Func<Action<T>, Action<Exception>, Action<Func<Promise?>>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public CancellablePromise(Action<Action<T>, Action<Exception>, Action<Func<object?>>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(3)]
    public CancellablePromise(Func<Action<T>, Action<Exception>, Action<Func<object?>>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public CancellablePromise(Func<Action<T>, Action<Exception>, Action<Func<object?>>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(6)]
    public CancellablePromise(Func<CancellationToken, Promise<T>?> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(_operation, work, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, IThenable<T>?> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(_operation, work, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, Task<T>> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(_operation, work, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, ValueTask<T>> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(_operation, work, Promise.Resolve, token);

    private CancellablePromise()
        : base(out var deferred) => _operation = new Valued<T>(deferred);

    /// <inheritdoc/>
    public bool IsCancelled => _operation.EndedEarly;

    /// <inheritdoc/>
    public bool Cancel() => _operation.Cancel();

    // The engine cannot see this cycle, since the operation only watches the promise that it follows.
    private void Fulfil(T value) => _operation.Follow(ReferenceEquals(value, this) ? Reject<T>(new PromiseCycleException()) : Resolve(value));

    private void Start<TOnCancel>(Func<Action<T>, Action<Exception>, TOnCancel, object?> resolver, TOnCancel onCancel, CancellationToken token) =>
        Resolvers.Run(_operation, resolver, Fulfil, onCancel, token);
}
