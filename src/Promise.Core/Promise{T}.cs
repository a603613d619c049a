using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The eventual outcome of work that gives a value.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
/// <remarks>Every member is safe to call from any thread, and a promise may have any number of consumers.</remarks>
[AsyncMethodBuilder(typeof(PromiseMethodBuilder<>))]
public partial class Promise<T> : Promise, IThenable<T>
{
    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Action<Action<T>, Action<Exception>> resolver) =>
        Resolvers.Run(this, Guard.NotNull(resolver), Resolvers.ResolveOf(this), Resolvers.RejectOf(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Action<T>, Action<Exception>, Promise?> resolver) =>
        Resolvers.Run(this, Guard.NotNull(resolver), Resolvers.ResolveOf(this), Resolvers.RejectOf(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Action<T>, Action<Exception>, object?> resolver) =>
        Resolvers.Run(this, Guard.NotNull(resolver), Resolvers.ResolveOf(this), Resolvers.RejectOf(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Action<Deferred<T>> resolver) =>
        Resolvers.Run(this, static (run, deferred) => run(deferred), Guard.NotNull(resolver), new Deferred<T>(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Deferred<T>, Promise?> resolver) =>
        Resolvers.Run(this, static (run, deferred) => run(deferred), Guard.NotNull(resolver), new Deferred<T>(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Deferred<T>, object?> resolver) =>
        Resolvers.Run(this, static (run, deferred) => run(deferred), Guard.NotNull(resolver), new Deferred<T>(this));

    /// <inheritdoc cref="Promise(out Deferred)"/>
    protected Promise(out Deferred<T> deferred) => deferred = new(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Promise()
    {
    }

    /// <summary>The value that the promise was fulfilled with.</summary>
    /// <exception cref="InvalidOperationException">The promise is not fulfilled.</exception>
    public T Value => FindOutcome() is { IsFulfilled: true }
        ? RootValue
        : throw new InvalidOperationException("Only a fulfilled promise has a Value. Check State first, or use Then or await.");

    /// <summary>Meaningful once this very object is fulfilled. A linked promise's value is its root's.</summary>
    internal T OwnValue { get; set; } = default!;

    /// <summary>The value of a promise that is known to be fulfilled.</summary>
    internal T RootValue => Slot is Link && Linking.Root(this) is Promise<T> root ? root.OwnValue : OwnValue;

    internal sealed override Type ValueType => typeof(T);

    internal sealed override object? BoxedValue => typeof(T) == typeof(NoValue) ? null : OwnValue;

    /// <inheritdoc cref="Promise.Reject(Exception)"/>
    public static new Promise<T> Reject(Exception reason) => Reject<T>(reason);

    /// <inheritdoc cref="Promise.Reject(object)"/>
    public static new Promise<T> Reject(object? reason) => Reject<T>(reason);

    /// <inheritdoc cref="Promise.Get()"/>
    /// <returns>The value.</returns>
    public new T Get() => Get(Timeout.InfiniteTimeSpan);

    /// <inheritdoc cref="Promise.Get(TimeSpan)"/>
    /// <returns>The value.</returns>
    public new T Get(TimeSpan timeout)
    {
        base.Get(timeout);
        return RootValue;
    }

    /// <inheritdoc cref="Promise.GetAwaiter"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public new PromiseAwaiter<T> GetAwaiter() => new(this);

    /// <inheritdoc cref="Promise.AsTask"/>
    public new Task<T> AsTask() => TaskBridge.ToTask<T>(this);

    void IThenable<T>.Then(Action<T> onFulfilled, Action<Exception> onRejected) => Then(onFulfilled, onRejected);

    void IThenable.ThenUntyped(Action<object?> onFulfilled, Action<Exception> onRejected) =>
        Cast(this).Then(onFulfilled, onRejected);

    /// <summary>A promise that is fulfilled from the start.</summary>
    internal static Promise<T> Fulfilled(T value) => new() { OwnValue = value, Slot = Outcome.Fulfilled };

    /// <summary>For a value that the library made, and that so cannot be waited for.</summary>
    internal void Fulfill(T value, Frame frame)
    {
        OwnValue = value;
        StateMachine.Settle(this, Outcome.Fulfilled, frame);
    }

    internal sealed override Outcome? TakeOutcome(Promise source, Frame frame)
    {
        var outcome = source.SettledOutcome.Shared;
        if (!outcome.IsFulfilled || typeof(T) == typeof(NoValue))
        {
            return outcome;
        }

        if (source is Promise<T> sameType)
        {
            OwnValue = sameType.OwnValue;
            return outcome;
        }

        Resolution.ResolveBoxed(this, source.BoxedValue, frame);
        return null;
    }

    internal sealed override void CopyValueFrom(Promise linked)
    {
        if (typeof(T) != typeof(NoValue))
        {
            OwnValue = linked.ValueAs<T>();
        }
    }

    internal sealed override Promise CreateStandIn() => new Promise<T>();
}
