using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises;

// The members that take one handler, and Done. Each is one call into HandlerPromise; docs/architecture.md says how they rank.
public partial class Promise
{
    /// <include file="Docs.xml" path="docs/Then/*"/>
    [OverloadResolutionPriority(2)]
    public Promise<TResult> Then<TResult>(Func<Promise<TResult>?> onFulfilled) => OnFulfilled<Promise<TResult>?, TResult>(onFulfilled);

    /// <include file="Docs.xml" path="docs/Then/*"/>
    [OverloadResolutionPriority(2)]
    public Promise Then(Func<Promise?> onFulfilled) => OnFulfilled<Promise?, NoValue>(onFulfilled);

    /// <include file="Docs.xml" path="docs/Then/*"/>
    [OverloadResolutionPriority(1)]
    public Promise<TResult> Then<TResult>(Func<IThenable<TResult>?> onFulfilled, Lesser _ = default) =>
        OnFulfilled<IThenable<TResult>?, TResult>(onFulfilled);

    /// <include file="Docs.xml" path="docs/Then/*"/>
    [OverloadResolutionPriority(1)]
    public Promise<TResult> Then<TResult>(Func<Task<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<Task<TResult>, TResult>(onFulfilled);

    /// <include file="Docs.xml" path="docs/Then/*"/>
    [OverloadResolutionPriority(1)]
    public Promise Then(Func<Task> onFulfilled, Lesser _ = default) => OnFulfilled<Task, NoValue>(onFulfilled);

    /// <include file="Docs.xml" path="docs/Then/*"/>
    [OverloadResolutionPriority(1)]
    public Promise<TResult> Then<TResult>(Func<ValueTask<TResult>> onFulfilled, Lesser _ = default) =>
        OnFulfilled<ValueTask<TResult>, TResult>(onFulfilled);

    /// <include file="Docs.xml" path="docs/Then/*"/>
    [OverloadResolutionPriority(1)]
    public Promise Then(Func<ValueTask> onFulfilled, Lesser _ = default) => OnFulfilled<ValueTask, NoValue>(onFulfilled);

    /// <include file="Docs.xml" path="docs/Then/*"/>
    public Promise<TResult> Then<TResult>(Func<TResult> onFulfilled, Lesser _ = default) => OnFulfilled<TResult, TResult>(onFulfilled);

    /// <include file="Docs.xml" path="docs/Then/*"/>
    public Promise Then(Action onFulfilled, Lesser _ = default) =>
        HandlerPromise<NoValue, OnFulfilled>.Attach(this, new(Guard.NotNull(onFulfilled)));

    /// <include file="Docs.xml" path="docs/Catch/*"/>
    [OverloadResolutionPriority(2)]
    public Promise Catch(Func<Exception, Promise?> onRejected) => OnRejected<Exception, Promise?, NoValue>(onRejected);

    /// <include file="Docs.xml" path="docs/Catch/*"/>
    [OverloadResolutionPriority(1)]
    public Promise Catch(Func<Exception, ValueTask> onRejected, Lesser _ = default) =>
        OnRejected<Exception, ValueTask, NoValue>(onRejected);

    /// <include file="Docs.xml" path="docs/Catch/*"/>
    public Promise Catch(Func<Exception, object?> onRejected, Lesser _ = default) => OnRejected<Exception, object?, NoValue>(onRejected);

    /// <include file="Docs.xml" path="docs/Catch/*"/>
    public Promise Catch(Action<Exception> onRejected, Lesser _ = default) =>
        HandlerPromise<NoValue, OnReason<Exception>>.Attach(this, new(Guard.NotNull(onRejected)));

    /// <include file="Docs.xml" path="docs/CatchOnly/*"/>
    [OverloadResolutionPriority(2)]
    public Promise Catch<TReason>(Func<TReason, Promise?> onRejected)
        where TReason : Exception =>
        OnRejected<TReason, Promise?, NoValue>(onRejected);

    /// <include file="Docs.xml" path="docs/CatchOnly/*"/>
    [OverloadResolutionPriority(1)]
    public Promise Catch<TReason>(Func<TReason, ValueTask> onRejected, Lesser _ = default)
        where TReason : Exception =>
        OnRejected<TReason, ValueTask, NoValue>(onRejected);

    /// <include file="Docs.xml" path="docs/CatchOnly/*"/>
    public Promise Catch<TReason>(Func<TReason, object?> onRejected, Lesser _ = default)
        where TReason : Exception =>
        OnRejected<TReason, object?, NoValue>(onRejected);

    /// <include file="Docs.xml" path="docs/CatchOnly/*"/>
    public Promise Catch<TReason>(Action<TReason> onRejected, Lesser _ = default)
        where TReason : Exception =>
        HandlerPromise<NoValue, OnReason<TReason>>.Attach(this, new(Guard.NotNull(onRejected)));

    /// <include file="Docs.xml" path="docs/Finally/*"/>
    public Promise Finally(Action onSettled) => HandlerPromise<NoValue, OnSettled<NoValue>>.Attach(this, new(Guard.NotNull(onSettled)));

    /// <include file="Docs.xml" path="docs/Finally/*"/>
    public Promise Finally<TResult>(Func<TResult> onSettled) =>
        HandlerPromise<NoValue, OnSettled<TResult, NoValue>>.Attach(this, new(Guard.NotNull(onSettled)));

    /// <include file="Docs.xml" path="docs/Done/*"/>
    public void Done() => DoneReaction.Attach(this);

    /// <include file="Docs.xml" path="docs/DoneWith/*"/>
    public void Done(Action onFulfilled) => Then(onFulfilled).Done();

    /// <include file="Docs.xml" path="docs/DoneWith/*"/>
    public void Done<TResult>(Func<TResult> onFulfilled) => OnFulfilled<TResult, NoValue>(onFulfilled).Done();

    /// <include file="Docs.xml" path="docs/DoneWithBoth/*"/>
    public void Done(Action? onFulfilled, Action<Exception>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <include file="Docs.xml" path="docs/DoneWithBoth/*"/>
    public void Done<TResult>(Func<TResult>? onFulfilled, Action<Exception>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <include file="Docs.xml" path="docs/DoneWithBoth/*"/>
    public void Done<TResult>(Action? onFulfilled, Func<Exception, TResult>? onRejected) => OnEither(onFulfilled, onRejected).Done();

    /// <include file="Docs.xml" path="docs/DoneWithBoth/*"/>
    public void Done<TResult, TRecovery>(Func<TResult>? onFulfilled, Func<Exception, TRecovery>? onRejected) =>
        OnEither<TResult, TRecovery, NoValue>(onFulfilled, onRejected).Done();

    // With one explicit type argument, two of these keep the other handler from binding to an Action, and the third breaks their ties.

    /// <include file="Docs.xml" path="docs/DoneWithBoth/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Done<TResult>(Func<TResult>? onFulfilled, Func<Exception, object?>? onRejected, params Lesser[] _) =>
        OnEither<TResult, object?, NoValue>(onFulfilled, onRejected).Done();

    /// <include file="Docs.xml" path="docs/DoneWithBoth/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Done<TResult>(Func<object?>? onFulfilled, Func<Exception, TResult>? onRejected, params Lesser[] _) =>
        OnEither<object?, TResult, NoValue>(onFulfilled, onRejected).Done();

    /// <include file="Docs.xml" path="docs/DoneWithBoth/*"/>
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
