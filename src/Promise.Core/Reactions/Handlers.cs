using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// One shape of callback. Each is a struct that lives inside its <see cref="HandlerPromise{T, THandler}"/>, so no shape
/// needs a closure. A null delegate handles nothing (2.2.1).
/// </summary>
internal interface IHandler<T>
{
    /// <summary>Calls the callback if it is for the outcome of <paramref name="source"/>.</summary>
    /// <returns>The outcome to settle <paramref name="result"/> with, its value stored already; or null if that has been seen to.</returns>
    Outcome? Handle(Promise source, Promise<T> result, Worker worker);
}

/// <summary>The steps that the shapes share.</summary>
internal static class Handlers
{
    /// <summary>Resolves with what a handler returned (2.2.7.1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Outcome? Return<T, TReturn>(Promise<T> result, TReturn returned, Worker worker)
    {
        if (typeof(TReturn) == typeof(T) && !Thenables.Is(returned))
        {
            result.OwnValue = Platform.Same<TReturn, T>(returned);
            return Outcome.Fulfilled;
        }

        if (typeof(TReturn) == typeof(Promise<T>) && Platform.Same<TReturn, Promise<T>?>(returned) is { } inner && inner.Slot == Outcome.Fulfilled)
        {
            result.OwnValue = inner.OwnValue;
            return Outcome.Fulfilled;
        }

        worker.EndUserCode();
        Resolution.ResolveWithResult(result, returned, worker);
        return null;
    }

    /// <summary>Passes on an outcome that has no handler (2.2.7.3, 2.2.7.4).</summary>
    public static Outcome? PassThrough(Promise source, Promise result, Worker worker)
    {
        var outcome = source.SettledOutcome;
        if (!outcome.IsFulfilled)
        {
            return outcome.Shared;
        }

        worker.EndUserCode();
        result.SettleAs(source, outcome, worker);
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TIn ValueOf<TIn>(Promise source) => Platform.As<Promise<TIn>>(source).OwnValue;
}

internal readonly struct OnValue<TIn, TReturn, T>(Func<TIn, TReturn>? callback) : IHandler<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome? Handle(Promise source, Promise<T> result, Worker worker) => callback is not null && source.SettledOutcome.IsFulfilled
        ? Handlers.Return(result, callback(Handlers.ValueOf<TIn>(source)), worker)
        : Handlers.PassThrough(source, result, worker);
}

internal readonly struct OnValue<TIn>(Action<TIn>? callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, Worker worker)
    {
        if (callback is not null && source.SettledOutcome.IsFulfilled)
        {
            callback(Handlers.ValueOf<TIn>(source));
            return Outcome.Fulfilled;
        }

        return Handlers.PassThrough(source, result, worker);
    }
}

internal readonly struct OnValueWith<TState, TIn, TReturn, T>(TState state, Func<TState, TIn, TReturn> callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Worker worker) => source.SettledOutcome.IsFulfilled
        ? Handlers.Return(result, callback(state, Handlers.ValueOf<TIn>(source)), worker)
        : Handlers.PassThrough(source, result, worker);
}

internal readonly struct OnValueWith<TState, TIn>(TState state, Action<TState, TIn> callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, Worker worker)
    {
        if (source.SettledOutcome.IsFulfilled)
        {
            callback(state, Handlers.ValueOf<TIn>(source));
            return Outcome.Fulfilled;
        }

        return Handlers.PassThrough(source, result, worker);
    }
}

internal readonly struct OnFulfilled<TReturn, T>(Func<TReturn>? callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Worker worker) => callback is not null && source.SettledOutcome.IsFulfilled
        ? Handlers.Return(result, callback(), worker)
        : Handlers.PassThrough(source, result, worker);
}

internal readonly struct OnFulfilled(Action? callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, Worker worker)
    {
        if (callback is not null && source.SettledOutcome.IsFulfilled)
        {
            callback();
            return Outcome.Fulfilled;
        }

        return Handlers.PassThrough(source, result, worker);
    }
}

internal readonly struct OnReason<TReason, TReturn, T>(Func<TReason, TReturn>? callback) : IHandler<T>
    where TReason : Exception
{
    public Outcome? Handle(Promise source, Promise<T> result, Worker worker) =>
        callback is not null && source.SettledOutcome.Failure?.SourceException is TReason reason
        ? Handlers.Return(result, callback(reason), worker)
        : Handlers.PassThrough(source, result, worker);
}

internal readonly struct OnReason<TReason>(Action<TReason>? callback) : IHandler<NoValue>
    where TReason : Exception
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, Worker worker)
    {
        if (callback is not null && source.SettledOutcome.Failure?.SourceException is TReason reason)
        {
            callback(reason);
            return Outcome.Fulfilled;
        }

        return Handlers.PassThrough(source, result, worker);
    }
}

internal readonly struct Either<TOnFulfilled, TOnRejected, T>(TOnFulfilled onFulfilled, TOnRejected onRejected) : IHandler<T>
    where TOnFulfilled : struct, IHandler<T>
    where TOnRejected : struct, IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Worker worker) => source.SettledOutcome.IsFulfilled
        ? onFulfilled.Handle(source, result, worker)
        : onRejected.Handle(source, result, worker);
}

internal readonly struct OnSettled<T>(Action callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Worker worker)
    {
        callback();
        return Handlers.PassThrough(source, result, worker);
    }
}

internal readonly struct OnSettled<TReturn, T>(Func<TReturn> callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Worker worker) => Thenables.WaitFor(callback()) is { } cleanUp
        ? PassThroughAfter(cleanUp, source, result, worker)
        : Handlers.PassThrough(source, result, worker);

    private static Outcome? PassThroughAfter(Promise cleanUp, Promise source, Promise<T> result, Worker worker)
    {
        Resolution.AfterFulfilled(cleanUp, result, settler => result.SettleAs(source, source.SettledOutcome, settler), worker);
        return null;
    }
}
