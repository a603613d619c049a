using System;

namespace Promises.MonoTests
{
    /// <summary>A foreign promise, fulfilled already.</summary>
    internal sealed class Thenable<T> : IThenable<T>
    {
        private readonly T _value;

        public Thenable(T value) => _value = value;

        public void Then(Action<T> onFulfilled, Action<Exception> onRejected) => onFulfilled(_value);
    }
}
