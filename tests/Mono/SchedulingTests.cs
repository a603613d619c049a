using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

namespace Promises.MonoTests
{
    internal static class SchedulingTests
    {
        private static readonly AsyncLocal<string> Ambient = new();

        public static void Loop_Handlers_WaitForTheDrainAndKeepTheirOrder()
        {
            using var loop = new PromiseLoop();
            var log = new List<int>();
            using (loop.Enter())
            {
                var source = Promise.Resolve(1);
                source.Then(x => log.Add(1)).Then(() => log.Add(3));
                source.Then(x => log.Add(2));
            }

            log.Are();
            loop.RunUntilIdle().Is(3);
            log.Are(1, 2, 3);
        }

        public static void RunFor_NoBudget_RunsOneJobAFrame()
        {
            using var loop = new PromiseLoop();
            using (loop.Enter())
            {
                Later.Value(1).Then(x => x + 1);
            }

            new[] { loop.RunFor(TimeSpan.Zero), loop.RunFor(TimeSpan.Zero), loop.RunFor(TimeSpan.Zero) }.Are(1, 1, 0);
        }

        public static void Done_Rejected_ThrowsOutOfTheDrain()
        {
            using var loop = new PromiseLoop();
            using (loop.Enter())
            {
                Promise.Reject(new IOException()).Done();
            }

            Check.Throws<IOException>(() => loop.RunUntilIdle());
        }

        public static async Promise Loop_WorkOnOtherThreads_ComesBackToItsThread()
        {
            var home = Environment.CurrentManagedThreadId;
            var deferred = Promise.WithResolvers();
            var thread = deferred.Promise.Then(() => Environment.CurrentManagedThreadId);
            await Task.Run(() => deferred.Resolve());
            Environment.CurrentManagedThreadId.Is(home);
            (await thread).Is(home);
        }

        public static void Loop_Disposed_SendsItsJobsToThePool()
        {
            Promise<bool> isOnPool;
            using (var loop = new PromiseLoop())
            using (loop.Enter())
            {
                isOnPool = Promise.Resolve().Then(() => Thread.CurrentThread.IsThreadPoolThread);
            }

            isOnPool.AsTask().Result.Is(true);
        }

        public static void RunAsync_AwaitsATask_ComesBackToTheLoop() => PromiseLoop.RunAsync(async () =>
        {
            var loop = PromiseScheduler.Current;
            await Task.Yield();
            return loop is PromiseLoop && PromiseScheduler.Current == loop;
        }).Get().Is(true);

        public static void Pool_HandlersOfOnePromise_RunInOrder()
        {
            PromiseScheduler.Current.Is(PromiseScheduler.ThreadPool);
            var source = Promise.WithResolvers();
            var log = new List<int>();
            var handled = Promise.All(Enumerable.Range(0, 1000).Select(i => source.Promise.Then(() => log.Add(i))));
            source.Resolve();
            handled.Get();
            log.Are(Enumerable.Range(0, 1000).ToArray());
        }

        public static void Pool_ManyChains_AllFinish() =>
            Promise.All(Enumerable.Range(0, 10_000).Select(i => Later.Value(i).Then(x => Later.Value(x % 2)))).Get().Sum().Is(5000);

        public static void Get_NeverSettled_TimesOut() =>
            Check.Throws<TimeoutException>(() => Promise.WithResolvers().Promise.Get(TimeSpan.FromMilliseconds(1)));

        public static Promise AsyncLocal_InALoop_FlowsFromThenAndNotBetweenJobs() => CheckFlow();

        public static void AsyncLocal_OnThePool_FlowsFromThenAndNotBetweenJobs() => CheckFlow().Get();

        private static async Promise CheckFlow()
        {
            var source = Promise.WithResolvers();
            Ambient.Value = "at Then";
            var seen = source.Promise.Then(() => Ambient.Value = "in a job").Then(_ => Ambient.Value);
            Ambient.Value = "at await";
            source.Resolve();
            (await seen).Is("at Then");
            Ambient.Value.Is("at await");
        }
    }
}
