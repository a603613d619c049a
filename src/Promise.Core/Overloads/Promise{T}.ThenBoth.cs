using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises;

// Then with two handlers. Each overload is one call into HandlerPromise; CONTRIBUTING.md says how they rank.
// The editor lists only the forms that people write, and the compiler still finds the others.
public partial class Promise<T>
{
    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(5), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<T, Promise<TResult>?>? onFulfilled, Func<Exception, Promise<TResult>?>? onRejected) =>
        OnEither<Promise<TResult>?, Promise<TResult>?, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(5), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(
        Func<T, Promise?>? onFulfilled, Func<Exception, Promise?>? onRejected) =>
        OnEither<Promise?, Promise?, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<T, IThenable<TResult>?>? onFulfilled, Func<Exception, IThenable<TResult>?>? onRejected, Lesser _ = default) =>
        OnEither<IThenable<TResult>?, IThenable<TResult>?, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<T, Task<TResult>>? onFulfilled, Func<Exception, Task<TResult>>? onRejected, Lesser _ = default) =>
        OnEither<Task<TResult>, Task<TResult>, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(
        Func<T, Task>? onFulfilled, Func<Exception, Task>? onRejected, Lesser _ = default) =>
        OnEither<Task, Task, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        Func<T, ValueTask<TResult>>? onFulfilled, Func<Exception, ValueTask<TResult>>? onRejected, Lesser _ = default) =>
        OnEither<ValueTask<TResult>, ValueTask<TResult>, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(4), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(
        Func<T, ValueTask>? onFulfilled, Func<Exception, ValueTask>? onRejected, Lesser _ = default) =>
        OnEither<ValueTask, ValueTask, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(1)]
    public Promise<TResult> Then<TResult>(
        Func<T, TResult>? onFulfilled, Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither<TResult, TResult, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(3), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        in Func<T, Promise<TResult>?>? onFulfilled, Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither<Promise<TResult>?, TResult, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(3), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        in Func<T, TResult>? onFulfilled, Func<Exception, Promise<TResult>?>? onRejected, Lesser _ = default) =>
        OnEither<TResult, Promise<TResult>?, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        in Func<T, Task<TResult>>? onFulfilled, in Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither<Task<TResult>, TResult, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [OverloadResolutionPriority(2), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(
        in Func<T, TResult>? onFulfilled, in Func<Exception, Task<TResult>>? onRejected, Lesser _ = default) =>
        OnEither<TResult, Task<TResult>, TResult>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult, TRecovery>(
        in Func<T, TResult>? onFulfilled, in Func<Exception, TRecovery>? onRejected, Lesser _ = default) =>
        OnEither<TResult, TRecovery, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<T, TResult>? onFulfilled, in Action<Exception>? onRejected, Lesser _ = default) =>
        OnEither(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Action<T>? onFulfilled, in Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    public Promise Then(
        in Action<T>? onFulfilled, in Action<Exception>? onRejected, Lesser _ = default) =>
        OnEither(onFulfilled, onRejected);

    // In a call such as Then<int>(Count, e => SaveAsync()), the second handler would bind to an Action, and its task would be dropped.
    // These four overloads take such calls instead.

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<T, TResult>? onFulfilled, in Func<Exception, Task>? onRejected, params Lesser[] _) =>
        OnEither<TResult, Task, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<T, Task>? onFulfilled, in Func<Exception, TResult>? onRejected, params Lesser[] _) =>
        OnEither<Task, TResult, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<T, TResult>? onFulfilled, in Func<Exception, object?>? onRejected, params Lesser[] _) =>
        OnEither<TResult, object?, NoValue>(onFulfilled, onRejected);

    /// <inheritdoc cref="Promise.Then(Func{Promise}, Func{Exception, Promise})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then<TResult>(
        in Func<T, object?>? onFulfilled, in Func<Exception, TResult>? onRejected, params Lesser[] _) =>
        OnEither<object?, TResult, NoValue>(onFulfilled, onRejected);

    private Promise<TOut> OnEither<TReturn, TRecovery, TOut>(Func<T, TReturn>? onFulfilled, Func<Exception, TRecovery>? onRejected) =>
        HandlerPromise<TOut, Either<OnValue<T, TReturn, TOut>, OnReason<Exception, TRecovery, TOut>, TOut>>
            .Attach(this, new(new(onFulfilled), new(onRejected)));

    private Promise<NoValue> OnEither<TReturn>(Func<T, TReturn>? onFulfilled, Action<Exception>? onRejected) =>
        HandlerPromise<NoValue, Either<OnValue<T, TReturn, NoValue>, OnReason<Exception>, NoValue>>
            .Attach(this, new(new(onFulfilled), new(onRejected)));

    private Promise<NoValue> OnEither<TRecovery>(Action<T>? onFulfilled, Func<Exception, TRecovery>? onRejected) =>
        HandlerPromise<NoValue, Either<OnValue<T>, OnReason<Exception, TRecovery, NoValue>, NoValue>>
            .Attach(this, new(new(onFulfilled), new(onRejected)));

    private Promise<NoValue> OnEither(Action<T>? onFulfilled, Action<Exception>? onRejected) =>
        HandlerPromise<NoValue, Either<OnValue<T>, OnReason<Exception>, NoValue>>
            .Attach(this, new(new(onFulfilled), new(onRejected)));
}
