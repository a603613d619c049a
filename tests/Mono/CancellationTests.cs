using System;
using System.Collections.Generic;
using System.IO;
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

        public static async Promise Scope_Cancelled_WaitsForTheWorkOfOath()
        {
            var log = new List<string>();
            var file = new MemoryStream();
            async Promise Write(int item, CancellationToken token)
            {
                try
                {
                    await Oath.Delay(Timeout.InfiniteTimeSpan, token);
                }
                finally
                {
                    await Task.Run(() => { }, CancellationToken.None);
                    await Later.Value(item).Then(Later.Value).Then(Later.Value);
                    log.Add($"flushed, file open: {file.CanWrite}");
                }
            }

            await PromiseScope.Run(scope =>
            {
                scope.Use(file);
                scope.Start(token => Oath.Retry((attempt, given) => Oath.MapLimit(new[] { 1 }, 1, Write, given), 2, token));
                scope.Cancel();
                return Promise.Resolve();
            });

            log.Are("flushed, file open: True");
            file.CanWrite.Is(false);
        }

        public static Promise Scope_WorkIgnoresItsToken_IsFreedByATimeOut() => PromiseScope.Run(scope =>
        {
            var limit = TimeSpan.FromMilliseconds(10);
            var call = Oath.Timeout(token => Promise.WithResolvers().Promise, limit, scope.Token);
            return Check.Rejects<TimeoutException>(call);
        });

        public static async Promise Scope_AnyOfCancelledWork_GivesTheBodysValue() => (await PromiseScope.Run(scope =>
        {
            scope.Start(token => Promise.Any(Oath.Delay(Timeout.InfiniteTimeSpan, token), Oath.Delay(Timeout.InfiniteTimeSpan, token)));
            scope.Cancel();
            return Promise.Resolve(7);
        })).Is(7);

        public static void MapLimit_FailsThenIsCancelled_TheFailureIsReported()
        {
            var failure = new IOException();
            var reports = 0;
            void Count(object sender, RejectionEventArgs e) => reports += e.Reason == failure ? 1 : 0;
            using var loop = new PromiseLoop();
            using var entered = loop.Enter();
            using var source = new CancellationTokenSource();
            var work = Promise.WithResolvers();
            Oath.MapLimit(new[] { 1 }, 1, (item, token) => work.Promise, source.Token);
            Promise.UnhandledRejection += Count;
            work.Reject(failure);
            source.Cancel();
            loop.RunUntilIdle();
            Promise.UnhandledRejection -= Count;

            reports.Is(1);
        }

        public static void Cancel_WorkReturnedACancellable_CancelsItToo()
        {
            var inner = new CancellablePromise<int>((resolve, reject, onCancel) => { });
            new CancellablePromise<int>(token => inner).Cancel();
            inner.IsCancelled.Is(true);
        }
    }
}
