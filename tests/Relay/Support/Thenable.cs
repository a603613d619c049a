namespace Promises.Relay.Tests;

/// <summary>A foreign promise that is fulfilled already.</summary>
internal sealed class Thenable<T>(T value) : IThenable<T>
{
    public void Then(Action<T> onFulfilled, Action<Exception> onRejected) => onFulfilled(value);
}
