using System;
using System.IO;
using System.Threading;
using System.Threading.Tasks;

namespace Promises.MonoTests
{
    internal static class InteropTests
    {
        public static async Promise Thenable_ReturnedOrResolvedWith_IsFollowed()
        {
            (await Promise.Resolve(1).Then(x => new Thenable<int>(x + 1).ToPromise())).Is(2);
            (await Promise.Resolve(1).Then(x => (IThenable<string>)new Thenable<string>("s"))).Is("s");
        }

        public static async Promise Thenable_HiddenAsAnObject_IsFollowed()
        {
            Promise.IsThenable(new Thenable<int>(1)).Is(true);
            (await Promise.Cast(new Thenable<int>(1))).Is(1);
            (await Promise.Resolve().Then(() => (object)new Thenable<string>("s"))).Is("s");
        }

        public static async Promise Task_ReturnedByAHandler_IsFollowed()
        {
            (await Promise.Resolve(1).Then(x => Task.Run(() => x + 1))).Is(2);
            (await Promise.Resolve(1).Then(x => new ValueTask<int>(x + 2))).Is(3);
        }

        public static async Promise ToPromise_FailedOrCancelledTask_IsRejected()
        {
            await Check.Rejects<IOException>(Task.FromException(new IOException()).ToPromise());
            await Check.Rejects<OperationCanceledException>(Task.FromCanceled(new CancellationToken(true)).ToPromise());
        }

        public static void AsTask_EachOutcome_IsCarried()
        {
            Later.Value(1).AsTask().Result.Is(1);
            Check.Throws<IOException>(() => Later.Failure<int>(new IOException()).AsTask().GetAwaiter().GetResult());
            Promise.Reject(new OperationCanceledException()).AsTask().IsCanceled.Is(true);
        }

        public static async Promise Cast_TaskWithAValue_GivesTheValue()
        {
            (await Promise.Cast(Task.Run(() => 1))).Is(1);
            (await Promise.Cast(Task.FromResult("s"))).Is("s");
            (await Promise.Cast(Task.FromResult((1, 2.5)))).Is((1, 2.5));
            (await Promise.Cast(AfterYield(DayOfWeek.Friday))).Is(DayOfWeek.Friday);
        }

        public static async Promise Cast_ValueTaskWithAValue_GivesTheValue()
        {
            (await Promise.Cast(new ValueTask<long>(1))).Is(1L);
            (await Promise.Cast(new ValueTask<string>(AfterYield("s")))).Is("s");
        }

        public static async Promise Cast_TaskWithNoValue_GivesNull()
        {
            static async Task Work() => await Task.Yield();

            (await Promise.Cast(Work())).Is(null);
            (await Promise.Cast(Task.Delay(1))).Is(null);
            (await Promise.Cast(Task.WhenAll(Work(), Work()))).Is(null);
            (await Promise.Cast(default(ValueTask))).Is(null);
        }

        private static async Task<T> AfterYield<T>(T value)
        {
            await Task.Yield();
            return value;
        }
    }
}
