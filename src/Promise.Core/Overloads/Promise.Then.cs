using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises;

// The members that take one handler, and Done. Each is one call into HandlerPromise; CONTRIBUTING.md says how they rank.
// The editor lists only the forms that people write, and the compiler still finds the others.
public partial class Promise
{
    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public Promise<TResult> Then<TResult>(Func<Promise<TResult>?> onFulfilled) => OnFulfilled<Promise<TResult>?, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public Promise Then(Func<Promise?> onFulfilled) => OnFulfilled<Promise?, NoValue>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(Func<IThenable<TResult>?> onFulfilled, Lesser _ = default) =>
        OnFulfilled<IThenable<TResult>?, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(Func<Task<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<Task<TResult>, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(Func<Task> onFulfilled, Lesser _ = default) => OnFulfilled<Task, NoValue>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise<TResult> Then<TResult>(Func<ValueTask<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<ValueTask<TResult>, TResult>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Then(Func<ValueTask> onFulfilled, Lesser _ = default) => OnFulfilled<ValueTask, NoValue>(onFulfilled);

    /// <inheritdoc cref="Promise.Then(Action, Lesser)"/>
    public Promise<TResult> Then<TResult>(Func<TResult> onFulfilled, Lesser _ = default) => OnFulfilled<TResult, TResult>(onFulfilled);

    /// <summary>
    /// Calls a handler once this promise is fulfilled. A rejection passes through.
    /// The handler may return a value, nothing, or something to wait for: a promise, a task, a value task or a thenable.
    /// </summary>
    /// <returns>A promise for what the handler gives or throws.</returns>
    /// <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    /// <exception cref="ArgumentNullException">The handler is null.</exception>
    public Promise Then(Action onFulfilled, Lesser _ = default) =>
        HandlerPromise<NoValue, OnFulfilled>.Attach(this, new(Guard.NotNull(onFulfilled)));

    /// <inheritdoc cref="Promise.Catch(Action{Exception}, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public Promise Catch(Func<Exception, Promise?> onRejected) => OnRejected<Exception, Promise?, NoValue>(onRejected);

    /// <inheritdoc cref="Promise.Catch(Action{Exception}, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Catch(Func<Exception, ValueTask> onRejected, Lesser _ = default) =>
        OnRejected<Exception, ValueTask, NoValue>(onRejected);

    /// <inheritdoc cref="Promise.Catch(Action{Exception}, Lesser)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Catch(Func<Exception, object?> onRejected, Lesser _ = default) => OnRejected<Exception, object?, NoValue>(onRejected);

    /// <summary>
    /// Calls a handler if this promise is rejected. A fulfilment passes through.
    /// The handler may return a value, nothing, or something to wait for: a promise, a task, a value task or a thenable.
    /// </summary>
    /// <returns>A promise for what the handler gives or throws.</returns>
    /// <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    /// <exception cref="ArgumentNullException">The handler is null.</exception>
    public Promise Catch(Action<Exception> onRejected, Lesser _ = default) =>
        HandlerPromise<NoValue, OnReason<Exception>>.Attach(this, new(Guard.NotNull(onRejected)));

    /// <inheritdoc cref="Promise.Catch{TReason}(Action{TReason}, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public Promise Catch<TReason>(Func<TReason, Promise?> onRejected)
        where TReason : Exception =>
        OnRejected<TReason, Promise?, NoValue>(onRejected);

    /// <inheritdoc cref="Promise.Catch{TReason}(Action{TReason}, Lesser)"/>
    [OverloadResolutionPriority(1), EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Catch<TReason>(Func<TReason, ValueTask> onRejected, Lesser _ = default)
        where TReason : Exception =>
        OnRejected<TReason, ValueTask, NoValue>(onRejected);

    /// <inheritdoc cref="Promise.Catch{TReason}(Action{TReason}, Lesser)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Promise Catch<TReason>(Func<TReason, object?> onRejected, Lesser _ = default)
        where TReason : Exception =>
        OnRejected<TReason, object?, NoValue>(onRejected);

    /// <summary>
    /// Calls a handler if this promise is rejected with a reason of the given type. Other outcomes pass through.
    /// The handler may return a value, nothing, or something to wait for: a promise, a task, a value task or a thenable.
    /// </summary>
    /// <returns>A promise for what the handler gives or throws.</returns>
    /// <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    /// <exception cref="ArgumentNullException">The handler is null.</exception>
    public Promise Catch<TReason>(Action<TReason> onRejected, Lesser _ = default)
        where TReason : Exception =>
        HandlerPromise<NoValue, OnReason<TReason>>.Attach(this, new(Guard.NotNull(onRejected)));

    /// <summary>
    /// Calls a handler once this promise has settled, either way, and waits for any promise, task, value task or thenable that it returns.
    /// </summary>
    /// <returns>A promise with the same outcome as this one, unless the handler throws or what it returns fails.</returns>
    /// <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    /// <exception cref="ArgumentNullException">The handler is null.</exception>
    public Promise Finally(Action onSettled) => HandlerPromise<NoValue, OnSettled<NoValue>>.Attach(this, new(Guard.NotNull(onSettled)));

    /// <inheritdoc cref="Promise.Finally(Action)"/>
    public Promise Finally<TResult>(Func<TResult> onSettled) =>
        HandlerPromise<NoValue, OnSettled<TResult, NoValue>>.Attach(this, new(Guard.NotNull(onSettled)));

    /// <summary>
    /// Ends a chain. A rejection is thrown at the host of the scheduler that is current now, as by an async void method: out of the call
    /// that drains a loop, on the synchronization context, or unhandled on the pool, which ends the process.
    /// </summary>
    public void Done() => DoneReaction.Attach(this);

    /// <summary>
    /// Calls a handler as <c>Then</c> does, and ends the chain: a rejection, or a failure of the handler, is thrown at the host as by <see cref="Done()"/>.
    /// </summary>
    /// <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    /// <exception cref="ArgumentNullException">The handler is null.</exception>
    public void Done(Action onFulfilled) => Then(onFulfilled).Done();

    /// <inheritdoc cref="Promise.Done(Action)"/>
    public void Done<TResult>(Func<TResult> onFulfilled) => OnFulfilled<TResult, NoValue>(onFulfilled).Done();

    /// <summary>
    /// Calls one of two handlers as <c>Then</c> does, and ends the chain: what is left unhandled is thrown at the host as by <see cref="Done()"/>.
    /// Either handler may be null.
    /// </summary>
    /// <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    public void Done(Action? onFulfilled, Action<Exception>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    public void Done<TResult>(Func<TResult>? onFulfilled, Action<Exception>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    public void Done<TResult>(Action? onFulfilled, Func<Exception, TResult>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    public void Done<TResult, TRecovery>(Func<TResult>? onFulfilled, Func<Exception, TRecovery>? onRejected) =>
        OnEither<TResult, TRecovery, NoValue>(onFulfilled, onRejected).Done();

    // In a call such as Done<int>(Count, e => SaveAsync()), the second handler would bind to an Action, and its task would be dropped.
    // The next two overloads take such calls instead. The third takes the calls that fit both of them.

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Done<TResult>(Func<TResult>? onFulfilled, Func<Exception, object?>? onRejected, params Lesser[] _) =>
        OnEither<TResult, object?, NoValue>(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Done<TResult>(Func<object?>? onFulfilled, Func<Exception, TResult>? onRejected, params Lesser[] _) =>
        OnEither<object?, TResult, NoValue>(onFulfilled, onRejected).Done();

    /// <inheritdoc cref="Promise.Done(Action, Action{Exception})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Done<TResult>(Func<TResult>? onFulfilled, Func<Exception, TResult>? onRejected, Lesser _ = default) =>
        OnEither<TResult, TResult, NoValue>(onFulfilled, onRejected).Done();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Promise<TOut> OnFulfilled<TReturn, TOut>(Func<TReturn> onFulfilled) =>
        HandlerPromise<TOut, OnFulfilled<TReturn, TOut>>.Attach(this, new(Guard.NotNull(onFulfilled)));

    private protected Promise<TOut> OnRejected<TReason, TReturn, TOut>(Func<TReason, TReturn> onRejected)
        where TReason : Exception =>
        HandlerPromise<TOut, OnReason<TReason, TReturn, TOut>>.Attach(this, new(Guard.NotNull(onRejected)));
}
