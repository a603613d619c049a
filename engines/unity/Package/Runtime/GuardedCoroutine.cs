#nullable enable
using System;
using System.Collections;
using System.Collections.Generic;
using System.Threading;
using UnityEngine;

namespace Promises.Unity
{
    /// <summary>
    /// A coroutine that runs for a promise. Unity tells nobody how a coroutine has ended, so it is given a guard in place of each
    /// routine, nested ones included. The guard takes the routine's steps and sees what they throw.
    /// </summary>
    internal sealed class GuardedCoroutine
    {
        private readonly Deferred _ended = Promise.WithResolvers();

        // The routines that have begun and not finished, with the innermost on top.
        private readonly Stack<IEnumerator> _unfinished = new();

        private bool HasEnded => _ended.Promise.State != PromiseState.Pending;

        public static Promise Start(IEnumerator routine, CancellationToken token)
        {
            var run = UnityHost.CurrentRun();
            run.RequireMainThread("A coroutine's ToPromise");
            return new GuardedCoroutine().Run(routine, run.Scheduler, token, run.Quitting);
        }

        private async Promise Run(IEnumerator routine, PromiseScheduler mainLoop, CancellationToken token, CancellationToken quitting)
        {
            token.ThrowIfCancellationRequested();
            quitting.ThrowIfCancellationRequested();
            using var onCancelled = RejectOn(token);
            using var onQuitting = RejectOn(quitting);
            try
            {
                CoroutineRunner.Instance.StartCoroutine(Guard(routine));
                await _ended.Promise;
            }
            finally
            {
                // The caller may have entered another scheduler, and the routines' finally blocks belong on the main thread.
                await mainLoop.SwitchTo();
                DisposeUnfinished();
            }

            token.ThrowIfCancellationRequested();
        }

        private CancellationTokenRegistration RejectOn(CancellationToken token) =>
            token.Register(() => _ended.Reject(new OperationCanceledException(token)));

        private IEnumerator Guard(IEnumerator routine)
        {
            _unfinished.Push(routine);
            while (TryStep(routine, out var instruction))
            {
                yield return instruction is IEnumerator nested ? Guard(nested) : instruction;
            }
        }

        private bool TryStep(IEnumerator routine, out object? instruction)
        {
            instruction = null;
            if (HasEnded)
            {
                return false;
            }

            try
            {
                if (routine.MoveNext())
                {
                    instruction = routine.Current;
                    return true;
                }
            }
            catch (Exception error)
            {
                Fail(error);
                return false;
            }

            _unfinished.Pop();
            if (_unfinished.Count == 0)
            {
                _ended.Resolve();
            }

            return false;
        }

        private void Fail(Exception error)
        {
            // If the token was cancelled during this step, the promise can no longer carry the failure.
            var isCarried = _ended.Reject(error);
            if (!isCarried && error is not OperationCanceledException)
            {
                Debug.LogException(error);
            }
        }

        /// <summary>Runs the <c>finally</c> blocks of the routines that were cut short.</summary>
        private void DisposeUnfinished()
        {
            while (_unfinished.TryPop(out var routine))
            {
                try
                {
                    (routine as IDisposable)?.Dispose();
                }
                catch (Exception error)
                {
                    Debug.LogException(error);
                }
            }
        }
    }
}
