using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading;
using Promises.Combinators;

namespace Promises.MonoTests
{
    /// <summary>Calling and cancelling work. Mono has an ExecutionContext of its own, and no check of the stack.</summary>
    internal static class WorkTests
    {
        private static readonly int[] Three = { 1, 2, 3 };

        public static async Promise MapLimit_WorkSetsAnAsyncLocal_EachSeesTheCallers()
        {
            var local = new AsyncLocal<string> { Value = "caller" };
            var seen = Oath.MapLimit(Three, 2, (item, token) => Later.Value(local.Value + (local.Value = "!")));
            local.Value.Is("caller");
            (await seen).Are("caller!", "caller!", "caller!");
        }

        public static async Promise Batches_EachHasItsFirstLoadsValues_AndTheHostsOwnContext()
        {
            var (local, host) = (new AsyncLocal<int>(), SynchronizationContext.Current);
            var loader = new DataLoader<int, int>(
                keys => Promise.Resolve(new[] { SynchronizationContext.Current == host ? local.Value : -1 }), new DataLoaderOptions<int> { MaxBatchSize = 1 });
            var loads = Three.Select(key => loader.Load(local.Value = key)).ToList();
            (await Promise.All(loads)).Are(1, 2, 3);
        }

        public static async Promise MapStream_GivesResultsInOrder_WithTheCallersValues()
        {
            var local = new AsyncLocal<int> { Value = 10 };
            var results = new List<int>();
            await foreach (var result in Oath.MapStream(Three, 2, (item, token) => Later.Value(item * local.Value)))
            {
                results.Add(local.Value = result);
            }

            results.Are(10, 20, 30);
        }

        public static async Promise Scope_AFailure_CancelsTheRestAndDisposes()
        {
            var stream = new MemoryStream();
            await Check.Rejects<IOException>(PromiseScope.Run(scope =>
            {
                scope.Use(stream);
                scope.Start(token => Oath.Delay(Timeout.InfiniteTimeSpan, token));
                return Later.Value(1).Then(value => throw new IOException());
            }));
            stream.CanRead.Is(false);
        }

        public static async Promise Cancel_AfterManyRoundsOfPolling_DoesNotOverflow()
        {
            var (rounds, deepest) = (0, Promise.WithResolvers());
            Promise Poll(CancellationToken outer) => new CancellablePromise(
                token => ++rounds < 20_000 ? Promise.Resolve().Then(() => Poll(token)) : Promise.Try(() => deepest.Resolve()).Then(() => Promise.WithResolvers().Promise),
                outer);
            using var source = new CancellationTokenSource();
            var polling = Poll(source.Token);
            await deepest.Promise;
            source.Cancel();
            await Check.Rejects<OperationCanceledException>(polling);
        }
    }
}
