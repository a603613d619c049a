namespace Promises.Tests;

/// <summary>A foreign promise that does whatever the test says.</summary>
public sealed class Thenable<T>(Action<Action<T>, Action<Exception>> then) : IThenable<T>
{
    public void Then(Action<T> onFulfilled, Action<Exception> onRejected) => then(onFulfilled, onRejected);
}

public static class Thenable
{
    public static IThenable<T> Of<T>(T value) => new Thenable<T>((resolve, _) => resolve(value));

    public static IThenable<T> Failing<T>(Exception reason) => new Thenable<T>((_, reject) => reject(reason));

    /// <summary>Hides one of our promises behind a foreign face.</summary>
    public static IThenable<T> Hiding<T>(Promise<T> promise) => new Thenable<T>(((IThenable<T>)promise).Then);
}
