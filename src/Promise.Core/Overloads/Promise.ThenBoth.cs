using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises;

// Then with two handlers. Each overload is one call into HandlerPromise; CONTRIBUTING.md says how they rank.
// The editor lists only the forms that people write, and the compiler still finds the others.
public partial class Promise
{
    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(5), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<Promise<TResult>?>? onFulfilled, Func<Exception, Promise<TResult>?>? onRejected) =>
        OnEither<Promise<TResult>?, Promise<TResult>?, TResult>(onFulfilled, onRejected);

    /// <summary>
    /// Calls the first handler if this promise is fulfilled, and the second if it is rejected. Where one is null, that outcome passes through.
    /// Each handler may return a value, nothing, or something to wait for: a promise, a task, a value task or a thenable.
    /// </summary>
    /// <returns>A promise for what the handler gives or throws. A value that cannot pass through to its type rejects it with <see cref="InvalidCastException"/>.</returns>
    /// <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    [OverloadResolutionPriority(5), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(
        Func<Promise?>? onFulfilled, Func<Exception, Promise?>? onRejected) =>
        OnEither<Promise?, Promise?, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<IThenable<TResult>?>? onFulfilled, Func<Exception, IThenable<TResult>?>? onRejected, Lesser _ = default) =>
        OnEither<IThenable<TResult>?, IThenable<TResult>?, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<Task<TResult>>? onFulfilled, Func<Exception, Task<TResult>>? onRejected, Lesser _ = default) =>
        OnEither<Task<TResult>, Task<TResult>, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(
        Func<Task>? onFulfilled, Func<Exception, Task>? onRejected, Lesser _ = default) =>
        OnEither<Task, Task, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<ValueTask<TResult>>? onFulfilled, Func<Exception, ValueTask<TResult>>? onRejected, Lesser _ = default) =>
        OnEither<ValueTask<TResult>, ValueTask<TResult>, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(
        Func<ValueTask>? onFulfilled, Func<Exception, ValueTask>? onRejected, Lesser _ = default) =>
        OnEither<ValueTask, ValueTask, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<TResult>? onFulfilled, Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither<TResult, TResult, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(3), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        in Func<Promise<TResult>?>? onFulfilled, Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither<Promise<TResult>?, TResult, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(3), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        in Func<TResult>? onFulfilled, Func<Exception, Promise<TResult>?>? onRejected, Lesser _ = default) =>
        OnEither<TResult, Promise<TResult>?, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        in Func<Task<TResult>>? onFulfilled, in Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither<Task<TResult>, TResult, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        in Func<TResult>? onFulfilled, in Func<Exception, Task<TResult>>? onRejected, Lesser _ = default) =>
        OnEither<TResult, Task<TResult>, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult, TRecovery>(
        in Func<TResult>? onFulfilled, in Func<Exception, TRecovery>? onRejected, Lesser _ = default) =>
        OnEither<TResult, TRecovery, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<TResult>? onFulfilled, in Action<Exception>? onRejected, Lesser _ = default) =>
        OnEither(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Action? onFulfilled, in Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    public Promise Then(
        in Action? onFulfilled, in Action<Exception>? onRejected, Lesser _ = default) =>
        OnEither(onFulfilled, onRejected);

    // In a call such as Then<int>(Count, e => SaveAsync()), the second handler would bind to an Action, and its task would be dropped.
    // These four overloads take such calls instead.

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<TResult>? onFulfilled, in Func<Exception, Task>? onRejected, params Lesser[] _) =>
        OnEither<TResult, Task, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<Task>? onFulfilled, in Func<Exception, TResult>? onRejected, params Lesser[] _) =>
        OnEither<Task, TResult, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<TResult>? onFulfilled, in Func<Exception, object?>? onRejected, params Lesser[] _) =>
        OnEither<TResult, object?, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<object?>? onFulfilled, in Func<Exception, TResult>? onRejected, params Lesser[] _) =>
        OnEither<object?, TResult, NoValue>(onFulfilled, onRejected);

    private Promise<TOut> OnEither<TReturn, TRecovery, TOut>(Func<TReturn>? onFulfilled, Func<Exception, TRecovery>? onRejected) =>
        HandlerPromise<TOut, Either<OnFulfilled<TReturn, TOut>, OnReason<Exception, TRecovery, TOut>, TOut>>
            .Attach(this, new(new(onFulfilled), new(onRejected)));

    private Promise<NoValue> OnEither<TReturn>(Func<TReturn>? onFulfilled, Action<Exception>? onRejected) =>
        HandlerPromise<NoValue, Either<OnFulfilled<TReturn, NoValue>, OnReason<Exception>, NoValue>>
            .Attach(this, new(new(onFulfilled), new(onRejected)));

    private Promise<NoValue> OnEither<TRecovery>(Action? onFulfilled, Func<Exception, TRecovery>? onRejected) =>
        HandlerPromise<NoValue, Either<OnFulfilled, OnReason<Exception, TRecovery, NoValue>, NoValue>>
            .Attach(this, new(new(onFulfilled), new(onRejected)));

    private Promise<NoValue> OnEither(Action? onFulfilled, Action<Exception>? onRejected) =>
        HandlerPromise<NoValue, Either<OnFulfilled, OnReason<Exception>, NoValue>>
            .Attach(this, new(new(onFulfilled), new(onRejected)));
}
