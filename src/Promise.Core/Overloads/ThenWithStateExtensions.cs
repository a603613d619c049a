using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary><c>Then(state, static (state, x) => ...)</c>, for code that must not allocate closures.</summary>
/// <remarks>These are extensions so that <c>Then(handler, null)</c> can never take the handler for a state.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
public static class ThenWithStateExtensions
{
    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [OverloadResolutionPriority(3)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, Promise<TResult>?> onFulfilled) =>
        OnFulfilled<T, TState, Promise<TResult>?, TResult>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [OverloadResolutionPriority(3)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Func<TState, T, Promise?> onFulfilled) =>
        OnFulfilled<T, TState, Promise?, NoValue>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, IThenable<TResult>?> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, IThenable<TResult>?, TResult>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, Task<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, Task<TResult>, TResult>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Func<TState, T, Task> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, Task, NoValue>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, ValueTask<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, ValueTask<TResult>, TResult>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Func<TState, T, ValueTask> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, ValueTask, NoValue>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, TResult> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, TResult, TResult>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Func<TState, T, object?> onFulfilled, params Lesser[] _) =>
        OnFulfilled<T, TState, object?, NoValue>(promise, state, onFulfilled);

    /// <include file="Docs.xml" path="docs/ThenWithState/*"/>
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Action<TState, T> onFulfilled, Lesser _ = default) =>
        HandlerPromise<NoValue, OnValueWith<TState, T>>.Attach(Guard.NotNull(promise), new(state, Guard.NotNull(onFulfilled)));

    private static Promise<TOut> OnFulfilled<T, TState, TReturn, TOut>(Promise<T> promise, TState state, Func<TState, T, TReturn> onFulfilled) =>
        HandlerPromise<TOut, OnValueWith<TState, T, TReturn, TOut>>.Attach(Guard.NotNull(promise), new(state, Guard.NotNull(onFulfilled)));
}
