using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

// The shapes of callback that the overloads take. A null delegate handles nothing (2.2.1), and an outcome with no handler
// passes through (2.2.7.3, 2.2.7.4).

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnValue<TIn, TReturn, T>(Func<TIn, TReturn>? callback) : IHandler<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome? Handle(Promise source, Promise<T> result, ThreadData thread) => callback is not null && source.SettledOutcome.IsFulfilled
        ? Resolution.Begin(result, callback(source.ValueAs<TIn>()), thread)
        : result.TakeOutcome(source, thread);
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnValue<TIn>(Action<TIn>? callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, ThreadData thread)
    {
        if (callback is not null && source.SettledOutcome.IsFulfilled)
        {
            callback(source.ValueAs<TIn>());
            return Outcome.Fulfilled;
        }

        return result.TakeOutcome(source, thread);
    }
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnValueWith<TState, TIn, TReturn, T>(TState state, Func<TState, TIn, TReturn> callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, ThreadData thread) => source.SettledOutcome.IsFulfilled
        ? Resolution.Begin(result, callback(state, source.ValueAs<TIn>()), thread)
        : result.TakeOutcome(source, thread);
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnValueWith<TState, TIn>(TState state, Action<TState, TIn> callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, ThreadData thread)
    {
        if (source.SettledOutcome.IsFulfilled)
        {
            callback(state, source.ValueAs<TIn>());
            return Outcome.Fulfilled;
        }

        return result.TakeOutcome(source, thread);
    }
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnFulfilled<TReturn, T>(Func<TReturn>? callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, ThreadData thread) => callback is not null && source.SettledOutcome.IsFulfilled
        ? Resolution.Begin(result, callback(), thread)
        : result.TakeOutcome(source, thread);
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnFulfilled(Action? callback) : IHandler<NoValue>
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, ThreadData thread)
    {
        if (callback is not null && source.SettledOutcome.IsFulfilled)
        {
            callback();
            return Outcome.Fulfilled;
        }

        return result.TakeOutcome(source, thread);
    }
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnReason<TReason, TReturn, T>(Func<TReason, TReturn>? callback) : IHandler<T>
    where TReason : Exception
{
    public Outcome? Handle(Promise source, Promise<T> result, ThreadData thread) =>
        callback is not null && source.SettledOutcome.Failure?.SourceException is TReason reason
        ? Resolution.Begin(result, callback(reason), thread)
        : result.TakeOutcome(source, thread);
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnReason<TReason>(Action<TReason>? callback) : IHandler<NoValue>
    where TReason : Exception
{
    public Outcome? Handle(Promise source, Promise<NoValue> result, ThreadData thread)
    {
        if (callback is not null && source.SettledOutcome.Failure?.SourceException is TReason reason)
        {
            callback(reason);
            return Outcome.Fulfilled;
        }

        return result.TakeOutcome(source, thread);
    }
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct Either<TOnFulfilled, TOnRejected, T>(TOnFulfilled onFulfilled, TOnRejected onRejected) : IHandler<T>
    where TOnFulfilled : struct, IHandler<T>
    where TOnRejected : struct, IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, ThreadData thread) => source.SettledOutcome.IsFulfilled
        ? onFulfilled.Handle(source, result, thread)
        : onRejected.Handle(source, result, thread);
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnSettled<T>(Action callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, ThreadData thread)
    {
        callback();
        return result.TakeOutcome(source, thread);
    }
}

[StackTraceHidden, DebuggerNonUserCode]
internal readonly struct OnSettled<TReturn, T>(Func<TReturn> callback) : IHandler<T>
{
    public Outcome? Handle(Promise source, Promise<T> result, ThreadData thread)
    {
        if (Promise.WaitFor(callback()) is not { } cleanUp)
        {
            return result.TakeOutcome(source, thread);
        }

        Adoption.Follow(result, cleanUp, thenAs: source, thread);
        return null;
    }
}
