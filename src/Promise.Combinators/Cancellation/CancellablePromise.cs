using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>A promise with no value, whose work can be called off while it is pending.</summary>
/// <remarks>Every member is safe to call from any thread. The promises that <c>Then</c> gives cannot cancel it.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
public sealed class CancellablePromise : Promise, ICancellable
{
    private readonly Operation _operation;

    // CancellablePromise<T> says why there are so many constructors.

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    public CancellablePromise(in Action<Action, Action<Exception>, Action<Action>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancelVoid(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [OverloadResolutionPriority(2)]
    public CancellablePromise(in Func<Action, Action<Exception>, Action<Action>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancelVoid(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public CancellablePromise(in Func<Action, Action<Exception>, Action<Action>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancelVoid(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public CancellablePromise(Action<Action, Action<Exception>, Action<Func<Promise?>>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(4)]
    public CancellablePromise(Func<Action, Action<Exception>, Action<Func<Promise?>>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(3)]
    public CancellablePromise(Func<Action, Action<Exception>, Action<Func<Promise?>>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public CancellablePromise(Action<Action, Action<Exception>, Action<Func<object?>>> resolver, CancellationToken token = default)
        : this() => Start(Actions.AsFunc(resolver), Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(3)]
    public CancellablePromise(Func<Action, Action<Exception>, Action<Func<object?>>, Promise?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Resolver/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public CancellablePromise(Func<Action, Action<Exception>, Action<Func<object?>>, object?> resolver, CancellationToken token = default)
        : this() => Start(resolver, Resolvers.OnCancel(_operation), token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(6)]
    public CancellablePromise(Func<CancellationToken, Promise?> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(_operation, work, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, IThenable?> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(_operation, work, Inputs.Follow, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, Task> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(_operation, work, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/Work/*"/>
    [OverloadResolutionPriority(5)]
    public CancellablePromise(in Func<CancellationToken, ValueTask> work, CancellationToken token = default)
        : this() => Resolvers.RunWork(_operation, work, Promise.Resolve, token);

    /// <summary>A delay.</summary>
    internal CancellablePromise(TimeSpan time, TimeProvider? timeProvider, CancellationToken token)
        : this()
    {
        if (!_operation.Obey(token))
        {
            return;
        }

        if (time == TimeSpan.Zero)
        {
            Fulfil();
        }
        else
        {
            _operation.After(time, timeProvider, Fulfil);
        }
    }

    private CancellablePromise()
        : base(out var deferred) => _operation = new Valueless(deferred);

    /// <inheritdoc/>
    public bool IsCancelled => _operation.IsCancelled;

    /// <inheritdoc/>
    public bool Cancel() => _operation.Cancel();

    private void Fulfil() => _operation.Follow(Resolve());

    private void Start<TOnCancel>(Func<Action, Action<Exception>, TOnCancel, object?> resolver, TOnCancel onCancel, CancellationToken token) =>
        Resolvers.Run(_operation, resolver, Fulfil, onCancel, token);
}
