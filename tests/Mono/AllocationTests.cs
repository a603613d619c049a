using System;
using System.Threading;
using System.Threading.Tasks;

namespace Promises.MonoTests
{
    /// <summary>The allocation budgets, with flow on and off. Mono would exceed them if a job captured a context or boxed an awaiter.</summary>
    internal static class AllocationTests
    {
        private const int Count = 200;

        public static void Then_ALink_IsOneSmallObject()
        {
            var ready = Promise.Resolve("ready");
            var number = Promise.Resolve(1);
            foreach (var flows in new[] { true, false })
            {
                AtMost(48, BytesEach(flows, () => number.Then(x => x + 1)));
                AtMost(48, BytesEach(flows, () => ready.Then(text => text)));
                AtMost(56, BytesEach(flows, () => ready.Then(ready, (inner, text) => inner)));
                AtMost(56, BytesEach(flows, () => number.Then(x => (int?)x)));
            }
        }

        public static void AsyncMethod_ThatWaits_CostsTheSameWithFlowOnAndNoMoreThanATask()
        {
            static async Promise<string> Read(Promise<string> io) => await io;
            static async Task<string> ReadTask(Task<string> io) => await io;
            static void Ours()
            {
                var io = Promise.WithResolvers<string>();
                _ = Read(io.Promise);
                io.Resolve("page");
            }

            static void Theirs()
            {
                var io = new TaskCompletionSource<string>();
                _ = ReadTask(io.Task);
                io.SetResult("page");
            }

            BytesEach(true, Ours).Is(BytesEach(false, Ours));
            AtMost(BytesEach(true, Theirs), BytesEach(true, Ours));
        }

        public static void AsyncMethod_ThatFinishesAtOnceWithNoValue_AllocatesNothingButItsStateMachine()
        {
            static async Promise Ours() => await Promise.Resolve();
            static async Task Theirs() => await Task.CompletedTask;

            AtMost(BytesEach(true, () => _ = Theirs()), BytesEach(true, () => _ = Ours()));
        }

        private static void AtMost(long budget, long bytes) => Math.Max(budget, bytes).Is(budget);

        /// <summary>Measures a call and its jobs on a thread with no AsyncLocal values, once the queue has grown to fit.</summary>
        private static long BytesEach(bool flows, Action call)
        {
            var bytes = 0L;
            var thread = new Thread(() =>
            {
                using var loop = new PromiseLoop(flows);
                using var scope = loop.Enter();
                for (var round = 0; round < 3; round++)
                {
                    var before = GC.GetAllocatedBytesForCurrentThread();
                    for (var i = 0; i < Count; i++)
                    {
                        call();
                    }

                    loop.RunUntilIdle();
                    bytes = GC.GetAllocatedBytesForCurrentThread() - before;
                }
            });
            using (ExecutionContext.SuppressFlow())
            {
                thread.Start();
            }

            thread.Join();
            return bytes / Count;
        }
    }
}
