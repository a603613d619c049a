#nullable enable
using System;
using UnityEngine;

namespace Promises.Unity
{
    /// <summary>What <see cref="UnityWaits.AsCoroutine"/> gives. Unity asks it once a frame whether the promise is still pending.</summary>
    internal sealed class WaitForPromise : CustomYieldInstruction, IPromiseWatcher
    {
        private readonly Promise _promise;
        private bool _hasEnded;

        public WaitForPromise(Promise promise)
        {
            _promise = promise;

            // Watching keeps a rejection from being reported twice, and keeps this from being finalized while the promise can still settle.
            promise.Watch(this);
        }

        // Unity does not say when it stops a coroutine. A failure that no coroutine was left to throw would otherwise be lost.
        ~WaitForPromise()
        {
            if (!_hasEnded && _promise.State == PromiseState.Rejected && _promise.Reason is not OperationCanceledException)
            {
                Debug.LogException(_promise.Reason);
            }
        }

        public override bool keepWaiting
        {
            get
            {
                if (_promise.State == PromiseState.Pending)
                {
                    return true;
                }

                // Get does not block on a settled promise. It throws the reason with its stack trace.
                _hasEnded = true;
                _promise.Get();
                return false;
            }
        }

        public void OnSettled(Promise promise)
        {
        }
    }
}
