using System;
using System.Collections.Generic;
using System.Threading;
using System.Threading.Tasks;
using Promises.Combinators;

namespace Promises.MonoTests
{
    internal static class CancellationTests
    {
        public static async Promise Cancel_Pending_CallsTheCallbacksInOrderAndRejects()
        {
            var log = new List<string>();
            using var request = new CancellationTokenSource();
            var promise = new CancellablePromise<int>((resolve, reject, onCancel) =>
            {
                onCancel(() => log.Add("first"));
                onCancel(request.Cancel);
                onCancel(() => log.Add($"aborted: {request.IsCancellationRequested}"));
            });

            promise.Cancel().Is(true);
            promise.Cancel().Is(false);
            log.Are("first", "aborted: True");
            await Check.Rejects<OperationCanceledException>(promise);
        }

        public static async Promise Cancel_Fulfilled_DoesNothing()
        {
            var promise = new CancellablePromise<int>((resolve, reject, onCancel) => resolve(1));
            promise.Cancel().Is(false);
            (await promise).Is(1);
        }

        public static async Promise OnCancel_AsyncCallback_RunsToItsEnd()
        {
            var cleaned = Promise.WithResolvers<int>();
            var promise = new CancellablePromise((resolve, reject, onCancel) => onCancel(async () => { cleaned.Resolve(await Later.Value(1)); }));
            promise.Cancel();
            (await cleaned.Promise).Is(1);
        }

        public static Promise OnCancel_AsyncVoidCallback_IsRefused() =>
            Check.Rejects<ArgumentException>(new CancellablePromise((resolve, reject, onCancel) =>
            {
                Action callback = async () => await Task.Yield();
                onCancel(callback);
                resolve();
            }));

        public static async Promise Token_Cancelled_ReachesTheWork()
        {
            using var source = new CancellationTokenSource();
            Task work = null;
            var promise = new CancellablePromise(token => work = Task.Delay(Timeout.Infinite, token), source.Token);
            source.Cancel();
            promise.IsCancelled.Is(true);
            await Check.Rejects<OperationCanceledException>(promise);
            await Check.Rejects<TaskCanceledException>(work.ToPromise());
        }

        public static void Cancel_WorkReturnedACancellable_CancelsItToo()
        {
            var inner = new CancellablePromise<int>((resolve, reject, onCancel) => { });
            new CancellablePromise<int>(token => inner).Cancel();
            inner.IsCancelled.Is(true);
        }
    }
}
