using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The right to settle one promise that has no value. The first call wins, on whichever thread; no call runs a handler.
/// </summary>
public readonly struct Deferred
{
    private readonly Promise? _promise;

    internal Deferred(Promise promise) => _promise = promise;

    /// <summary>The promise that this settles.</summary>
    /// <exception cref="InvalidOperationException">This is a default instance.</exception>
    public Promise Promise => _promise ?? throw Uninitialized();

    /// <summary>Fulfils the promise.</summary>
    /// <returns>False if an earlier call already decided it.</returns>
    /// <exception cref="InvalidOperationException">This is a default instance.</exception>
    public bool Resolve() => Decision.TrySettle(Promise, Outcome.Fulfilled);

    /// <summary>Makes the promise settle as another does. Null fulfils it.</summary>
    /// <inheritdoc cref="Resolve()"/>
    public bool Resolve(Promise? promise)
    {
        if (promise is null || promise.SlotWithoutWaiting == Outcome.Fulfilled)
        {
            return Resolve();
        }

        if (!Decision.TryMark(Promise))
        {
            return false;
        }

        Adoption.AdoptAndSettle(Promise, promise, ThreadData.Current);
        return true;
    }

    /// <summary>Rejects the promise. A null reason is carried in a <see cref="RejectionException"/>.</summary>
    /// <inheritdoc cref="Resolve()"/>
    public bool Reject(Exception reason) => Decision.TrySettle(Promise, Outcome.Rejected(reason));

    internal static InvalidOperationException Uninitialized() =>
        new("This Deferred is a default value and belongs to no promise. Get one from Promise.WithResolvers.");
}

/// <summary>The right to settle one promise. The first call wins, on whichever thread; no call runs a handler.</summary>
/// <typeparam name="T">The type of the promise's value.</typeparam>
public readonly struct Deferred<T>
{
    private readonly Promise<T>? _promise;

    internal Deferred(Promise<T> promise) => _promise = promise;

    /// <inheritdoc cref="Deferred.Promise"/>
    public Promise<T> Promise => _promise ?? throw Deferred.Uninitialized();

    /// <summary>Fulfils the promise. A value that is itself a promise, thenable or task is waited for.</summary>
    /// <inheritdoc cref="Deferred.Resolve()"/>
    public bool Resolve(T value) => Waitables.Is(value) ? ResolveLater(value) : Decision.TryFulfill(Promise, value);

    /// <summary>Makes the promise settle as another does. Null fulfils it with the default value.</summary>
    /// <inheritdoc cref="Deferred.Resolve()"/>
    [OverloadResolutionPriority(1)]
    public bool Resolve(Promise<T>? promise) =>
        promise?.SlotWithoutWaiting == Outcome.Fulfilled ? Decision.TryFulfill(Promise, promise.OwnValue) : ResolveLater(promise);

    /// <summary>
    /// Makes the promise settle as a foreign one does, whose <c>Then</c> is called now. Null fulfils it with the default value.
    /// </summary>
    /// <inheritdoc cref="Deferred.Resolve()"/>
    [OverloadResolutionPriority(1)]
    public bool Resolve(IThenable<T>? thenable) => ResolveLater(thenable);

    /// <inheritdoc cref="Deferred.Reject"/>
    public bool Reject(Exception reason) => new Deferred(Promise).Reject(reason);

    // The promise is decided now, though it may have to wait for x before it settles.
    private bool ResolveLater<TGiven>(TGiven x)
    {
        var promise = Promise;
        if (!Decision.TryMark(promise))
        {
            return false;
        }

        Resolution.Resolve(promise, x, ThreadData.Current);
        return true;
    }
}
