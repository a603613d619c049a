using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The eventual outcome of work that gives a value.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
/// <remarks>Every member is safe to call from any thread, and a promise may have any number of consumers.</remarks>
[AsyncMethodBuilder(typeof(PromiseMethodBuilder<>))]
[StackTraceHidden, DebuggerNonUserCode]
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
        Resolvers.Run(this, Resolvers.Call, Guard.NotNull(resolver), new Deferred<T>(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Deferred<T>, Promise?> resolver) =>
        Resolvers.Run(this, Resolvers.CallForResult, Guard.NotNull(resolver), new Deferred<T>(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Deferred<T>, object?> resolver) =>
        Resolvers.Run(this, Resolvers.CallForResult, Guard.NotNull(resolver), new Deferred<T>(this));

    /// <inheritdoc cref="Promise(out Deferred)"/>
    protected Promise(out Deferred<T> deferred) => deferred = new(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Promise()
    {
    }

    /// <summary>The value that the promise was fulfilled with.</summary>
    /// <exception cref="InvalidOperationException">The promise is not fulfilled.</exception>
    public T Value => SlotWithoutWaiting == Outcome.Fulfilled ? OwnValue : ValueInAnyState();

    /// <summary>Meaningful once this very object is fulfilled. A merged promise's value is its root's.</summary>
    internal T OwnValue { get; set; } = default!;

    /// <summary>The value of a promise that is known to be fulfilled.</summary>
    internal T RootValue => Slot is Merge && Adoption.Root(this) is Promise<T> root ? root.OwnValue : OwnValue;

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
    public new Task<T> AsTask() => TaskOutcomes.ToTask<T>(this);

    void IThenable<T>.Then(Action<T> onFulfilled, Action<Exception> onRejected) => Then(onFulfilled, onRejected);

    void IThenable.ThenUntyped(Action<object?> onFulfilled, Action<Exception> onRejected) =>
        Cast(this).Then(onFulfilled, onRejected);

    /// <summary>A promise that is fulfilled from the start.</summary>
    internal static Promise<T> Fulfilled(T value) => new() { OwnValue = value, Slot = Outcome.Fulfilled };

    /// <summary>For a value that is known not to be something to wait for.</summary>
    internal void Fulfill(T value, ThreadData thread)
    {
        OwnValue = value;
        StateMachine.Settle(this, Outcome.Fulfilled, thread);
    }

    /// <summary>Called when the async method that this promise stands for returns.</summary>
    internal virtual void EndMethod(T value) => Resolution.Resolve(this, value, ThreadData.Current);

    /// <summary>Called when the async method that this promise stands for throws.</summary>
    internal virtual void FailMethod(Exception reason) => Reject(reason, ThreadData.Current);

    internal sealed override Outcome? TakeOutcome(Promise source, ThreadData thread)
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

        // The value has another type, so it is resolved anew. That settles this promise, or leaves it waiting.
        Resolution.ResolveBoxed(this, source.BoxedValue, thread);
        return null;
    }

    internal sealed override void CopyValueFrom(Promise merged)
    {
        if (typeof(T) != typeof(NoValue))
        {
            OwnValue = merged.ValueAs<T>();
        }
    }

    internal sealed override Promise CreateStandIn() => new Promise<T>();

    private T ValueInAnyState() => FindOutcome() is { IsFulfilled: true }
        ? RootValue
        : throw new InvalidOperationException("Only a fulfilled promise has a Value. Check State first, or use Then or await.");
}
