namespace Promises;

/// <summary>
/// A promise of any type, ours or foreign. Implement <see cref="IThenable{T}"/>, which fills this in; it lets
/// <see cref="Promise.Cast"/> follow a thenable without reflection.
/// </summary>
public interface IThenable
{
    /// <summary>As <see cref="IThenable{T}.Then"/>, with the value boxed, or null if there is none.</summary>
    void ThenUntyped(Action<object?> onFulfilled, Action<Exception> onRejected);
}

/// <summary>A foreign promise. Implementing <see cref="Then"/> is enough for this library to follow it.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public interface IThenable<out T> : IThenable
{
    /// <summary>
    /// Arranges for one of the callbacks to be called, now or later, on any thread. The library takes the first call
    /// and ignores the rest, and takes an exception thrown before any call as a rejection.
    /// </summary>
    void Then(Action<T> onFulfilled, Action<Exception> onRejected);

    /// <inheritdoc/>
    void IThenable.ThenUntyped(Action<object?> onFulfilled, Action<Exception> onRejected) =>
        Then(value => onFulfilled(value), onRejected);
}
