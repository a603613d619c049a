using System.Diagnostics;
using Promises.Combinators;

namespace Promises.Tests.Combinators;

// These wait for the pool, which other tests block on purpose.
[Collection(Alone.Name)]
public class VirtualTimeTaskTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    [Fact]
    public void TaskCode_RunsOnThisThreadInTimeOrder_WithOrWithoutTheContext()
    {
        var log = new List<(string, int, Thread)>();
        async Task Work(TimeProvider time, string name, int hours, bool comesBack)
        {
            for (var step = 0; step < 2; step++)
            {
                await Task.Delay(hours * Hour, time).ConfigureAwait(comesBack);
                log.Add((name, time.GetUtcNow().Hour, Thread.CurrentThread));
            }
        }

        VirtualTime.Run(time => Task.WhenAll(Work(time, "a", 2, true), Work(time, "b", 3, false), Work(time, "c", 2, false)));

        var here = Thread.CurrentThread;
        log.ShouldBe([("a", 2, here), ("c", 2, here), ("b", 3, here), ("a", 4, here), ("c", 4, here), ("b", 6, here)]);
    }

    [Fact]
    public void AfterConfigureAwaitFalse_PromisesStillBelongToTheLoop() => VirtualTime.Run(async time =>
    {
        var loop = PromiseScheduler.Current;

        await Task.Delay(Hour, time).ConfigureAwait(false);

        SynchronizationContext.Current.ShouldBeNull();
        PromiseScheduler.Current.ShouldBeSameAs(loop);
    });

    [Fact]
    public async Task UnderAnotherTaskScheduler_ContinuationsStillRunInline()
    {
        static async Task<Thread> Work(TimeProvider time)
        {
            await Task.Delay(Hour, time).ConfigureAwait(false);
            return Thread.CurrentThread;
        }

        var scheduler = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
        await Task.Factory.StartNew(() => VirtualTime.Run(Work).ShouldBe(Thread.CurrentThread), default, TaskCreationOptions.None, scheduler);
    }

    [Fact]
    public void WorkThatDotNetMovesToThePool_RunsBeforeTimeMoves() => VirtualTime.Run(
        async time =>
        {
            var start = time.GetUtcNow();
            var later = Task.Delay(2 * Hour, time);
            using var source = new CancellationTokenSource(Hour, time);
            await Task.Delay(Timeout.InfiniteTimeSpan, time, source.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // Longer than the clock waits for a thread that sleeps.
            for (var busy = Stopwatch.StartNew(); busy.ElapsedMilliseconds < 100;)
            {
                Thread.SpinWait(1);
            }

            time.GetUtcNow().ShouldBe(start + Hour);
            await later;
        },
        Threads.Patience);

    [Fact]
    public void APoolThreadThatNeverRests_StopsTheClockOnlyForAWhile()
    {
        var isDone = false;

        var winner = VirtualTime.Run(
            async time =>
            {
                var (work, delay) = (Task.Run(Spin), Task.Delay(Hour, time));
                return await Task.WhenAny(work, delay) == delay ? "delay" : "work";
            },
            Threads.Patience);
        Volatile.Write(ref isDone, true);

        winner.ShouldBe("delay");

        void Spin()
        {
            for (var busy = Stopwatch.StartNew(); !Volatile.Read(ref isDone) && busy.Elapsed < Threads.Patience / 3;)
            {
                Thread.SpinWait(1);
            }
        }
    }

    [Fact]
    public void APoolThreadThatBlocks_IsRealIO_AndDoesNotStopTheClock()
    {
        using var answer = new ManualResetEventSlim();

        var winner = VirtualTime.Run(async time =>
        {
            var (read, delay) = (Task.Run(answer.Wait), Task.Delay(Hour, time));
            return await Task.WhenAny(read, delay) == delay ? "delay" : "read";
        });
        answer.Set();

        winner.ShouldBe("delay");
    }
}
