using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises;

// The members that take one handler, and Done. Each is one call into HandlerPromise; CONTRIBUTING.md says how they rank.
// The editor lists only the forms that people write, and the compiler still finds the others.
public partial class Promise<T>
{
    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public Promise<TResult> Then<TResult>(Func<T, Promise<TResult>?> onFulfilled) => OnFulfilled<Promise<TResult>?, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public Promise Then(Func<T, Promise?> onFulfilled) => OnFulfilled<Promise?, NoValue>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(Func<T, IThenable<TResult>?> onFulfilled, Lesser _ = default) =>
        OnFulfilled<IThenable<TResult>?, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(Func<T, Task<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<Task<TResult>, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(Func<T, Task> onFulfilled, Lesser _ = default) => OnFulfilled<Task, NoValue>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(Func<T, ValueTask<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<ValueTask<TResult>, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(Func<T, ValueTask> onFulfilled, Lesser _ = default) => OnFulfilled<ValueTask, NoValue>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    public Promise<TResult> Then<TResult>(Func<T, TResult> onFulfilled, Lesser _ = default) => OnFulfilled<TResult, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    public Promise Then(Action<T> onFulfilled, Lesser _ = default) =>
        HandlerPromise<NoValue, OnValue<T>>.Attach(this, new(Guard.NotNull(onFulfilled)));

    /// <inheritdoc cref="Promise.Catch(Action{Exception}, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public Promise<T> Catch(Func<Exception, Promise<T>?> onRejected) => OnRejected<Exception, Promise<T>?, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch(Action{Exception}, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<T> Catch(Func<Exception, IThenable<T>?> onRejected, Lesser _ = default) =>
        OnRejected<Exception, IThenable<T>?, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch(Action{Exception}, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<T> Catch(Func<Exception, Task<T>> onRejected, Lesser _ = default) => OnRejected<Exception, Task<T>, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch(Action{Exception}, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<T> Catch(Func<Exception, ValueTask<T>> onRejected, Lesser _ = default) =>
        OnRejected<Exception, ValueTask<T>, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch(Action{Exception}, Lesser)"/>
    public Promise<T> Catch(Func<Exception, T> onRejected, Lesser _ = default) => OnRejected<Exception, T, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch{TReason}(Action{TReason}, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public Promise<T> Catch<TReason>(Func<TReason, Promise<T>?> onRejected)
        where TReason : Exception =>
        OnRejected<TReason, Promise<T>?, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch{TReason}(Action{TReason}, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<T> Catch<TReason>(Func<TReason, IThenable<T>?> onRejected, Lesser _ = default)
        where TReason : Exception =>
        OnRejected<TReason, IThenable<T>?, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch{TReason}(Action{TReason}, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<T> Catch<TReason>(Func<TReason, Task<T>> onRejected, Lesser _ = default)
        where TReason : Exception =>
        OnRejected<TReason, Task<T>, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch{TReason}(Action{TReason}, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<T> Catch<TReason>(Func<TReason, ValueTask<T>> onRejected, Lesser _ = default)
        where TReason : Exception =>
        OnRejected<TReason, ValueTask<T>, T>(onRejected);

    /// <inheritdoc cref="Promise.Catch{TReason}(Action{TReason}, Lesser)"/>
    public Promise<T> Catch<TReason>(Func<TReason, T> onRejected, Lesser _ = default)
        where TReason : Exception =>
        OnRejected<TReason, T, T>(onRejected);

    /// <inheritdoc cref="Promise.Finally(Action)"/>
    public new Promise<T> Finally(Action onSettled) => HandlerPromise<T, OnSettled<T>>.Attach(this, new(Guard.NotNull(onSettled)));

    /// <inheritdoc cref="Promise.Finally(Action)"/>
    public new Promise<T> Finally<TResult>(Func<TResult> onSettled) =>
        HandlerPromise<T, OnSettled<TResult, T>>.Attach(this, new(Guard.NotNull(onSettled)));

    /// <inheritdoc cref="Promise.Done(Action)"/>
    public void Done(Action<T> onFulfilled) => Then(onFulfilled).Done();

    /// <inheritdoc cref="Promise.Done(Action)"/>
    public void Done<TResult>(Func<T, TResult> onFulfilled) => OnFulfilled<TResult, NoValue>(onFulfilled).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    public void Done(Action<T>? onFulfilled, Action<Exception>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    public void Done<TResult>(Func<T, TResult>? onFulfilled, Action<Exception>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    public void Done<TResult>(Action<T>? onFulfilled, Func<Exception, TResult>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    public void Done<TResult, TRecovery>(Func<T, TResult>? onFulfilled, Func<Exception, TRecovery>? onRejected) =>
        OnEither<TResult, TRecovery, NoValue>(onFulfilled, onRejected).Done();

    // In a call such as Done<int>(Count, e => SaveAsync()), the second handler would bind to an Action, and its task would be dropped.
    // The next two overloads take such calls instead. The third takes the calls that fit both of them.

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Done<TResult>(Func<T, TResult>? onFulfilled, Func<Exception, object?>? onRejected, params Lesser[] _) =>
        OnEither<TResult, object?, NoValue>(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Done<TResult>(Func<T, object?>? onFulfilled, Func<Exception, TResult>? onRejected, params Lesser[] _) =>
        OnEither<object?, TResult, NoValue>(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Done<TResult>(Func<T, TResult>? onFulfilled, Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither<TResult, TResult, NoValue>(onFulfilled, onRejected).Done();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Promise<TOut> OnFulfilled<TReturn, TOut>(Func<T, TReturn> onFulfilled) =>
        HandlerPromise<TOut, OnValue<T, TReturn, TOut>>.Attach(this, new(Guard.NotNull(onFulfilled)));
}
