using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Promises.Combinators;

namespace Promises.MonoTests
{
    internal static class OathTests
    {
        private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(1);

        public static async Promise All_ForeignThenables_GivesTheValues() =>
            (await Oath.All<int>(new Thenable<int>(1), Later.Value(2))).Are(1, 2);

        public static async Promise Any_OneFails_GivesTheOther() => (await Oath.Any(Failure(), Later.Value(2))).Is(2);

        public static async Promise First_OneSettles_TakesIt() => (await Oath.First(Never(), Later.Value(2))).Is(2);

        public static Promise Race_OneFails_IsRejected() => Check.Rejects<IOException>(Oath.Race(Never(), Failure()));

        public static async Promise Always_EitherOutcome_Fulfils()
        {
            (await Oath.Always(Later.Value(1))).Value.Is(1);
            (await Oath.Always(Failure())).IsRejected.Is(true);
        }

        public static async Promise Ignore_SomeFail_KeepsTheRest() => (await Oath.Ignore(Later.Value(1), Failure(), Later.Value(3))).Are(1, 3);

        public static async Promise Map_ValuePromiseOrAsyncCallback_GivesTheResults()
        {
            (await Oath.Map(Numbers(), x => x * 2)).Are(2, 4, 6);
            (await Oath.Map(Numbers(), x => Later.Value($"{x}"))).Are("1", "2", "3");
            (await Oath.Map(Numbers(), async x => x + await Task.Run(() => 1))).Are(2, 3, 4);
        }

        public static async Promise Filter_Predicate_KeepsThoseThatPass() => (await Oath.Filter(Numbers(), x => x != 2)).Are(1, 3);

        public static async Promise Reduce_Values_FoldsInOrder() => (await Oath.Reduce(Numbers(), "", (text, x) => text + x)).Is("123");

        public static async Promise Sequence_Closures_StartsEachAfterTheLast()
        {
            var gauge = new Gauge();
            (await Oath.Sequence(() => gauge.Work(1), () => gauge.Work(2))).Are(1, 2);
            gauge.Peak.Is(1);
        }

        public static async Promise RateLimit_OneFails_HoldsTheLimitAndGivesEachOutcome()
        {
            var gauge = new Gauge();
            var closures = new Func<Promise<int>>[] { () => gauge.Work(1), () => gauge.Work(2), () => gauge.Work(3), Failure };
            (await Oath.RateLimit(2, closures)).Select(outcome => outcome.IsFulfilled).Are(true, true, true, false);
            gauge.Peak.Is(2);
        }

        public static async Promise MapLimit_ManyItems_HoldsTheLimitAndReportsProgress()
        {
            var gauge = new Gauge();
            var items = Enumerable.Range(0, 100).ToArray();
            (await Oath.MapLimit(items, 4, (x, token) => gauge.Work(x), progress: gauge)).Are(items);
            gauge.Peak.Is(4);
            gauge.Progress.Is(new WorkProgress(100, 100));
        }

        public static async Promise InCompletionOrder_AwaitForeach_GivesTheEarlierFirst()
        {
            var slow = Promise.WithResolvers<int>();
            var seen = new List<int>();
            await foreach (var outcome in Oath.InCompletionOrder(slow.Promise, Later.Value(2)))
            {
                seen.Add(outcome.Value);
                slow.Resolve(1);
            }

            seen.Are(2, 1);
        }

        public static async Promise Delay_ElapsedOrCancelled_Settles()
        {
            await Oath.Delay(Moment);
            var delay = Oath.Delay(TimeSpan.FromHours(1));
            delay.Cancel().Is(true);
            await Check.Rejects<OperationCanceledException>(delay);
        }

        public static async Promise Timeout_OfAPromise_GivesItsValueOrRejects()
        {
            (await Oath.Timeout(Later.Value(1), Check.Patience)).Is(1);
            await Check.Rejects<TimeoutException>(Oath.Timeout(Never(), Moment));
        }

        public static async Promise Timeout_OfWork_CancelsItsToken()
        {
            var given = CancellationToken.None;
            await Check.Rejects<TimeoutException>(Oath.Timeout(
                token =>
                {
                    given = token;
                    return Never();
                },
                Moment));
            given.IsCancellationRequested.Is(true);
        }

        public static async Promise Retry_WithBackOff_StopsAtSuccessOrTheLastAttempt()
        {
            var options = new RetryOptions { Delay = Moment, Jitter = 0.5 };
            (await Oath.Retry(attempt => attempt < 3 ? Failure() : Later.Value(attempt), 5, options)).Is(3);
            await Check.Rejects<IOException>(Oath.Retry(attempt => Failure(), 2, options));
        }

        public static async Promise MapStreamUnordered_ASlowItem_ComesLast()
        {
            var slow = Promise.WithResolvers<int>();
            var results = new List<int>();
            await foreach (var result in Oath.MapStreamUnordered(new[] { 1, 2 }, 2, (item, token) => item == 1 ? slow.Promise : Later.Value(item)))
            {
                results.Add(result);
                slow.Resolve(1);
            }

            results.Are(2, 1);
        }

        public static async Promise MapStream_TheFirstResult_WaitsForNoFurtherRead()
        {
            var reads = 0;
            var items = Enumerable.Range(0, 20).Select(item => ++reads);
            await using var stream = Oath.MapStream(items, 16, (item, token) => Promise.Resolve(item)).GetAsyncEnumerator();
            (await stream.MoveNextAsync()).Is(true);
            reads.Is(1);
        }

        public static void MapAndFilter_AFailure_LetGoOfAnInputThatNeverSettles()
        {
            using var loop = new PromiseLoop();
            using var entered = loop.Enter();
            var never = Never();
            var callbacks = new List<WeakReference>();
            for (var i = 0; i < 100; i++)
            {
                var seen = new List<int>();
                callbacks.Add(new WeakReference(seen));
                Oath.Map(new[] { never, Failure() }, value => seen.Add(value)).MarkHandled();
                Oath.Filter(new[] { never, Failure() }, value => seen.Contains(value)).MarkHandled();
                loop.RunUntilIdle();
            }

            // Mono scans the stack conservatively, and so may keep a few.
            GC.Collect();
            (callbacks.Count(each => each.IsAlive) < 10).Is(true);
            GC.KeepAlive(never);
        }

        private static Promise<int>[] Numbers() => new[] { Later.Value(1), Promise.Resolve(2), Later.Value(3) };

        private static Promise<int> Failure() => Later.Failure<int>(new IOException());

        private static Promise<int> Never() => Promise.WithResolvers<int>().Promise;

        /// <summary>Work that notes how much of it is under way at once.</summary>
        private sealed class Gauge : IProgress<WorkProgress>
        {
            private int _running;

            public int Peak { get; private set; }

            public WorkProgress Progress { get; private set; }

            public void Report(WorkProgress value) => Progress = value;

            public Promise<int> Work(int value)
            {
                Peak = Math.Max(Peak, ++_running);
                return Later.Value(value).Finally(() => { _running--; });
            }
        }
    }
}
