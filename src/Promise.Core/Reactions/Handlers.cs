using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// One shape of callback. Each is a struct that lives inside its <see cref="HandlerPromise{T, THandler}"/>, so no shape
/// needs a closure. A null delegate handles nothing (2.2.1).
/// </summary>
internal interface IHandler<T>
{
    /// <summary>Calls the callback and resolves <paramref name="result"/>; or returns false, and the outcome passes through.</summary>
    bool TryHandle(Promise source, Outcome outcome, Promise<T> result, Worker worker);
}

internal static class Handlers
{
    /// <summary>Resolves with what a handler returned (2.2.7.1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Return<T, TReturn>(Promise<T> result, TReturn returned, Worker worker)
    {
        worker.EndUserCode();
        Resolution.ResolveWithResult(result, returned, worker);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TIn ValueOf<TIn>(Promise source) => Platform.As<Promise<TIn>>(source).OwnValue;
}

internal readonly struct OnValue<TIn, TReturn, T>(Func<TIn, TReturn>? callback) : IHandler<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryHandle(Promise source, Outcome outcome, Promise<T> result, Worker worker) =>
        outcome.IsFulfilled && callback is not null && Handlers.Return(result, callback(Handlers.ValueOf<TIn>(source)), worker);
}

internal readonly struct OnValue<TIn>(Action<TIn>? callback) : IHandler<NoValue>
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<NoValue> result, Worker worker)
    {
        if (!outcome.IsFulfilled || callback is null)
        {
            return false;
        }

        callback(Handlers.ValueOf<TIn>(source));
        return Handlers.Return(result, default(NoValue), worker);
    }
}

internal readonly struct OnValueWith<TState, TIn, TReturn, T>(TState state, Func<TState, TIn, TReturn> callback) : IHandler<T>
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<T> result, Worker worker) =>
        outcome.IsFulfilled && Handlers.Return(result, callback(state, Handlers.ValueOf<TIn>(source)), worker);
}

internal readonly struct OnValueWith<TState, TIn>(TState state, Action<TState, TIn> callback) : IHandler<NoValue>
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<NoValue> result, Worker worker)
    {
        if (!outcome.IsFulfilled)
        {
            return false;
        }

        callback(state, Handlers.ValueOf<TIn>(source));
        return Handlers.Return(result, default(NoValue), worker);
    }
}

internal readonly struct OnFulfilled<TReturn, T>(Func<TReturn>? callback) : IHandler<T>
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<T> result, Worker worker) =>
        outcome.IsFulfilled && callback is not null && Handlers.Return(result, callback(), worker);
}

internal readonly struct OnFulfilled(Action? callback) : IHandler<NoValue>
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<NoValue> result, Worker worker)
    {
        if (!outcome.IsFulfilled || callback is null)
        {
            return false;
        }

        callback();
        return Handlers.Return(result, default(NoValue), worker);
    }
}

internal readonly struct OnReason<TReason, TReturn, T>(Func<TReason, TReturn>? callback) : IHandler<T>
    where TReason : Exception
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<T> result, Worker worker) =>
        callback is not null && outcome.Failure?.SourceException is TReason reason && Handlers.Return(result, callback(reason), worker);
}

internal readonly struct OnReason<TReason>(Action<TReason>? callback) : IHandler<NoValue>
    where TReason : Exception
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<NoValue> result, Worker worker)
    {
        if (callback is null || outcome.Failure?.SourceException is not TReason reason)
        {
            return false;
        }

        callback(reason);
        return Handlers.Return(result, default(NoValue), worker);
    }
}

internal readonly struct Either<TOnFulfilled, TOnRejected, T>(TOnFulfilled onFulfilled, TOnRejected onRejected) : IHandler<T>
    where TOnFulfilled : struct, IHandler<T>
    where TOnRejected : struct, IHandler<T>
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<T> result, Worker worker) => outcome.IsFulfilled
        ? onFulfilled.TryHandle(source, outcome, result, worker)
        : onRejected.TryHandle(source, outcome, result, worker);
}

internal readonly struct OnSettled<T>(Action callback) : IHandler<T>
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<T> result, Worker worker)
    {
        callback();
        return false;
    }
}

internal readonly struct OnSettled<TReturn, T>(Func<TReturn> callback) : IHandler<T>
{
    public bool TryHandle(Promise source, Outcome outcome, Promise<T> result, Worker worker) =>
        Thenables.WaitFor(callback()) is { } cleanUp && PassOnAfter(cleanUp, source, result, worker);

    private static bool PassOnAfter(Promise cleanUp, Promise source, Promise<T> result, Worker worker)
    {
        Resolution.AfterFulfilled(cleanUp, result, settler => result.SettleAs(source, source.SettledOutcome, settler), worker);
        return true;
    }
}
