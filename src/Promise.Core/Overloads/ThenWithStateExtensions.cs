using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary><c>Then(state, static (state, x) => ...)</c>, for code that must not allocate closures.</summary>
/// <remarks>These are extensions so that <c>Then(handler, null)</c> can never take the handler for a state.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
public static class ThenWithStateExtensions
{
    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [OverloadResolutionPriority(3), EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, Promise<TResult>?> onFulfilled) =>
        OnFulfilled<T, TState, Promise<TResult>?, TResult>(promise, state, onFulfilled);

    /// <summary>
    /// Calls a handler with a state and the value once this promise is fulfilled, so that it needs no closure. A rejection passes through.
    /// The handler may return a value, nothing, or something to wait for: a promise, a task, a value task or a thenable.
    /// </summary>
    /// <returns>A promise for what the handler gives or throws.</returns>
    /// <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    /// <exception cref="ArgumentNullException">The promise or the handler is null.</exception>
    [OverloadResolutionPriority(3), EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Func<TState, T, Promise?> onFulfilled) =>
        OnFulfilled<T, TState, Promise?, NoValue>(promise, state, onFulfilled);

    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, IThenable<TResult>?> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, IThenable<TResult>?, TResult>(promise, state, onFulfilled);

    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, Task<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, Task<TResult>, TResult>(promise, state, onFulfilled);

    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Func<TState, T, Task> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, Task, NoValue>(promise, state, onFulfilled);

    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, ValueTask<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, ValueTask<TResult>, TResult>(promise, state, onFulfilled);

    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Func<TState, T, ValueTask> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, ValueTask, NoValue>(promise, state, onFulfilled);

    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult> Then<T, TState, TResult>(
        this Promise<T> promise, TState state, Func<TState, T, TResult> onFulfilled, Lesser _ = default) =>
        OnFulfilled<T, TState, TResult, TResult>(promise, state, onFulfilled);

    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Func<TState, T, object?> onFulfilled, params Lesser[] _) =>
        OnFulfilled<T, TState, object?, NoValue>(promise, state, onFulfilled);

    /// <inheritdoc cref="Then{T, TState}(Promise{T}, TState, Func{TState, T, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Then<T, TState>(
        this Promise<T> promise, TState state, Action<TState, T> onFulfilled, Lesser _ = default) =>
        HandlerPromise<NoValue, OnValueWith<TState, T>>.Attach(Guard.NotNull(promise), new(state, Guard.NotNull(onFulfilled)));

    private static Promise<TOut> OnFulfilled<T, TState, TReturn, TOut>(Promise<T> promise, TState state, Func<TState, T, TReturn> onFulfilled) =>
        HandlerPromise<TOut, OnValueWith<TState, T, TReturn, TOut>>.Attach(Guard.NotNull(promise), new(state, Guard.NotNull(onFulfilled)));
}
