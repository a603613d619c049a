namespace Promises.Compliance;

/// <summary>A foreign promise whose <c>Then</c> is the given function.</summary>
internal sealed class Thenable<T>(Action<Action<T>, Action<Exception>> then) : IThenable<T>
{
    public void Then(Action<T> onFulfilled, Action<Exception> onRejected) => then(onFulfilled, onRejected);
}
