// Stand-ins for what Unity's scripts wait on, after Unity-Technologies/UnityCsReference.
using System;
using System.Collections;
using System.Collections.Generic;

namespace UnityEngine
{
    public class YieldInstruction
    {
    }

    public abstract class CustomYieldInstruction : IEnumerator
    {
        public abstract bool keepWaiting { get; }

        public object Current => null;

        public bool MoveNext() => keepWaiting;

        public virtual void Reset()
        {
        }
    }

    public class AsyncOperation : YieldInstruction
    {
        private Action<AsyncOperation> _subscribers;

        public event Action<AsyncOperation> completed
        {
            add
            {
                if (isDone)
                {
                    value(this);
                    return;
                }

                _subscribers += value;
            }

            remove => _subscribers -= value;
        }

        public bool isDone { get; private set; }

        internal bool HasSubscribers => _subscribers is not null;

        internal void Complete()
        {
            isDone = true;
            _subscribers?.Invoke(this);
            _subscribers = null;
        }
    }

    public class ResourceRequest : AsyncOperation
    {
    }

    /// <summary>As in Unity, what a routine throws is logged and ends the coroutine, and no routine is ever disposed.</summary>
    public sealed class Coroutine : YieldInstruction
    {
        private readonly MonoBehaviour _script;
        private readonly Stack<IEnumerator> _routines = new();
        private AsyncOperation _awaited;

        internal Coroutine(MonoBehaviour script, IEnumerator routine)
        {
            _script = script;
            _routines.Push(routine);
        }

        internal void Step()
        {
            if (_script == null || _awaited is { isDone: false })
            {
                return;
            }

            try
            {
                RunToNextWait();
            }
            catch (Exception error)
            {
                _routines.Clear();
                Debug.LogException(error);
            }
        }

        private void RunToNextWait()
        {
            while (_routines.TryPeek(out var routine))
            {
                if (!routine.MoveNext())
                {
                    _routines.Pop();
                }
                else if (routine.Current is IEnumerator nested)
                {
                    _routines.Push(nested);
                }
                else
                {
                    _awaited = routine.Current as AsyncOperation;
                    return;
                }
            }
        }
    }

#if UNITY_2023_1_OR_NEWER
    /// <summary>As in Unity, it resumes its method inside the call that completes it, and its result can be taken once.</summary>
    public class Awaitable : IEnumerator
    {
        private Action _continuation;
        private Exception _failure;
        private bool _isReleased;

        public bool IsCompleted { get; private set; }

        object IEnumerator.Current => null;

        public Awaiter GetAwaiter() => new(this);

        bool IEnumerator.MoveNext() => !IsCompleted;

        void IEnumerator.Reset()
        {
        }

        internal void Complete(Exception failure = null)
        {
            _failure = failure;
            IsCompleted = true;
            _continuation?.Invoke();
        }

        public readonly struct Awaiter : System.Runtime.CompilerServices.INotifyCompletion
        {
            private readonly Awaitable _awaited;

            internal Awaiter(Awaitable awaited) => _awaited = awaited;

            public bool IsCompleted => _awaited.IsCompleted;

            public void OnCompleted(Action continuation) => _awaited._continuation = continuation;

            public void GetResult()
            {
                var failure = _awaited._isReleased ? new InvalidOperationException("The awaitable has been released.") : _awaited._failure;
                _awaited._isReleased = true;
                if (failure is not null)
                {
                    throw failure;
                }
            }
        }
    }

    public class Awaitable<T>
    {
        private readonly Awaitable _inner = new();
        private T _result;

        public Awaiter GetAwaiter() => new(this);

        internal void Complete(T result)
        {
            _result = result;
            _inner.Complete();
        }

        public readonly struct Awaiter : System.Runtime.CompilerServices.INotifyCompletion
        {
            private readonly Awaitable<T> _awaited;

            internal Awaiter(Awaitable<T> awaited) => _awaited = awaited;

            public bool IsCompleted => _awaited._inner.IsCompleted;

            public void OnCompleted(Action continuation) => _awaited._inner.GetAwaiter().OnCompleted(continuation);

            public T GetResult()
            {
                _awaited._inner.GetAwaiter().GetResult();
                return _awaited._result;
            }
        }
    }
#endif
}
