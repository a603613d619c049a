using System.Runtime.CompilerServices;

namespace Promises;

// The shapes of callback that the overloads take. A null delegate handles nothing (2.2.1), and an outcome with no handler
// passes through (2.2.7.3, 2.2.7.4).

internal readonly struct OnValue<TIn, TReturn, T>(Func<TIn, TReturn>? callback) : IHandler<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome? Handle(Promise source, Promise<T> result, Frame frame) => callback is not null && source.SettledOutcome.IsFulfilled
        ? Resolution.Begin(result, callback(source.ValueAs<TIn>()), frame)
        : result.TakeOutcome(source, frame);
}

internal readonly struct OnValue<TIn>(Action<TIn>? callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, Frame frame)
    {
        if (callback is not null && source.SettledOutcome.IsFulfilled)
        {
            callback(source.ValueAs<TIn>());
            return Outcome.Fulfilled;
        }

        return result.TakeOutcome(source, frame);
    }
}

internal readonly struct OnValueWith<TState, TIn, TReturn, T>(TState state, Func<TState, TIn, TReturn> callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Frame frame) => source.SettledOutcome.IsFulfilled
        ? Resolution.Begin(result, callback(state, source.ValueAs<TIn>()), frame)
        : result.TakeOutcome(source, frame);
}

internal readonly struct OnValueWith<TState, TIn>(TState state, Action<TState, TIn> callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, Frame frame)
    {
        if (source.SettledOutcome.IsFulfilled)
        {
            callback(state, source.ValueAs<TIn>());
            return Outcome.Fulfilled;
        }

        return result.TakeOutcome(source, frame);
    }
}

internal readonly struct OnFulfilled<TReturn, T>(Func<TReturn>? callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Frame frame) => callback is not null && source.SettledOutcome.IsFulfilled
        ? Resolution.Begin(result, callback(), frame)
        : result.TakeOutcome(source, frame);
}

internal readonly struct OnFulfilled(Action? callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, Frame frame)
    {
        if (callback is not null && source.SettledOutcome.IsFulfilled)
        {
            callback();
            return Outcome.Fulfilled;
        }

        return result.TakeOutcome(source, frame);
    }
}

internal readonly struct OnReason<TReason, TReturn, T>(Func<TReason, TReturn>? callback) : IHandler<T>
    where TReason : Exception
{
    public Outcome? Handle(Promise source, Promise<T> result, Frame frame) =>
        callback is not null && source.SettledOutcome.Failure?.SourceException is TReason reason
        ? Resolution.Begin(result, callback(reason), frame)
        : result.TakeOutcome(source, frame);
}

internal readonly struct OnReason<TReason>(Action<TReason>? callback) : IHandler<NoValue>
    where TReason : Exception
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, Frame frame)
    {
        if (callback is not null && source.SettledOutcome.Failure?.SourceException is TReason reason)
        {
            callback(reason);
            return Outcome.Fulfilled;
        }

        return result.TakeOutcome(source, frame);
    }
}

internal readonly struct Either<TOnFulfilled, TOnRejected, T>(TOnFulfilled onFulfilled, TOnRejected onRejected) : IHandler<T>
    where TOnFulfilled : struct, IHandler<T>
    where TOnRejected : struct, IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Frame frame) => source.SettledOutcome.IsFulfilled
        ? onFulfilled.Handle(source, result, frame)
        : onRejected.Handle(source, result, frame);
}

internal readonly struct OnSettled<T>(Action callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Frame frame)
    {
        callback();
        return result.TakeOutcome(source, frame);
    }
}

internal readonly struct OnSettled<TReturn, T>(Func<TReturn> callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, Frame frame)
    {
        if (Promise.WaitFor(callback()) is not { } cleanUp)
        {
            return result.TakeOutcome(source, frame);
        }

        Linking.Follow(result, cleanUp, thenAs: source, frame);
        return null;
    }
}
