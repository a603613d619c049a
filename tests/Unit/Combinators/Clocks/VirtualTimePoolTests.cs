using System.Threading.Channels;
using Polly;
using Polly.Timeout;
using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>Virtual time waits for what its run has on the pool, and for nothing else that is there.</summary>
[Collection(Alone.Name)]
public class VirtualTimePoolTests
{
    private const int Runs = 1000;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private static readonly Dictionary<string, Func<TimeProvider, Task>> s_fakesOfOneSecond = new()
    {
        ["AsTask"] = time => Oath.Delay(Second, time).AsTask(),
        ["ConfigureAwait on AsTask"] = async time => await Oath.Delay(Second, time).AsTask().ConfigureAwait(false),
        ["ConfigureAwait on an async method"] = async time => await AwaitDelay(time).ConfigureAwait(false),
        ["Task.Run"] = time => Task.Run(() => AwaitDelay(time)),
        ["Task.Run, from the pool"] = time => Task.Run(() => Task.Run(() => AwaitDelay(time))),
        ["ContinueWith"] = time => AwaitDelay(time).ContinueWith(_ => { }, TaskScheduler.Default),
        ["the pool's scheduler"] = async time =>
        {
            await PromiseScheduler.ThreadPool.SwitchTo();
            await Oath.Delay(Second, time);
        },
        ["an item with no AsyncLocal values"] = time =>
        {
            var started = new TaskCompletionSource<Task>();
            ThreadPool.UnsafeQueueUserWorkItem(_ => started.SetResult(AwaitDelay(time)), null);
            return started.Task.Unwrap();
        },
    };

    public static TheoryData<string> Fakes => [.. s_fakesOfOneSecond.Keys];

    [Theory, MemberData(nameof(Fakes))]
    public void AFake_EndsAtItsOwnTime_HoweverItReachesThePool(string fake) => ResultsBesideABusyPool(50, async time =>
    {
        var start = time.GetTimestamp();
        await Oath.Timeout(_ => s_fakesOfOneSecond[fake](time).ToPromise(), Hour, time);
        return time.GetElapsedTime(start);
    }).ShouldBe([Second]);

    [Fact]
    public void AServiceStartedOnThePool_CountsEveryBeat() => ResultsBesideABusyPool(100, async time =>
    {
        var beats = 0;
        _ = Task.Run(async () =>
        {
            using var timer = new PeriodicTimer(Second, time);
            while (await timer.WaitForNextTickAsync())
            {
                beats++;
            }
        });

        await Oath.Delay(10.5 * Second, time);
        return beats;
    }).ShouldBe([10]);

    [Fact]
    public void ASemaphore_AThousandTimesOver_HasOneResult() => ResultsBesideABusyPool(Runs, async time =>
    {
        using var connections = new SemaphoreSlim(2);
        async Promise<string> Fetch(int seconds, CancellationToken token)
        {
            await connections.WaitAsync(token);
            await Promise.Try(() => Oath.Delay(seconds * Second, time, token)).Finally(() => connections.Release());
            return $"{time.GetUtcNow():ss}";
        }

        return string.Join(' ', await Oath.Timeout(token => Oath.MapLimit([3, 1, 4, 2], 4, Fetch, token), Hour, time));
    }).ShouldBe(["03 01 05 05"]);

    [Fact]
    public void AChannel_AThousandTimesOver_HasOneResult() => ResultsBesideABusyPool(Runs, async time =>
    {
        var (queue, log) = (Channel.CreateBounded<int>(1), new List<string>());
        Promise<int> Fetch(int item, CancellationToken token) => Oath.Delay(item * Second, time, token).Then(() => item);
        var crawling = Task.Run(async () =>
        {
            for (var item = 1; item <= 4; item++)
            {
                await queue.Writer.WriteAsync(item);
            }

            queue.Writer.Complete();
        });

        await Oath.Timeout(
            async token =>
            {
                await foreach (var item in Oath.MapStream(queue.Reader.ReadAllAsync(token), 2, Fetch, token))
                {
                    log.Add($"{item} at {time.GetUtcNow():ss}");
                }

                await crawling;
            },
            Hour,
            time);
        return string.Join(", ", log);
    }).ShouldBe(["1 at 01, 2 at 02, 3 at 04, 4 at 06"]);

    // Either way .NET takes each attempt's failure to the pool, while the pipeline's outer time-out is the next timer.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void APollyPipeline_AThousandTimesOver_HasOneResult(bool comesBack) =>
        ResultsBesideABusyPool(Runs, time => CallThroughPolly(time, comesBack).ToPromise()).ShouldBe([
            "try 00:00, IOException 00:01, try 00:11, TimeoutRejectedException 00:16, try 00:36, IOException 00:37, " +
            "try 01:17, TimeoutRejectedException 01:22, try 02:42, answer 02:43"]);

    [Fact]
    public void RunsOnSeveralThreads_EachWaitForTheirOwn()
    {
        static void RunMany()
        {
            for (var run = 0; run < 100; run++)
            {
                VirtualTime.Run(time => Oath.Timeout(token => Task.Run(() => AwaitDelay(time), token), Hour, time), Threads.Patience);
            }
        }

        Should.NotThrow(() => Threads.Run(RunMany, RunMany, RunMany));
    }

    // A run that waited for the pool here would wait for good, and the test would be called hung.
    [Fact]
    public void PromisesAlone_DoNotWaitForAPoolThatHasNoThreadToSpare() => Threads.Run(() =>
    {
        var release = new ManualResetEventSlim();
        for (var item = 0; item < ThreadPool.ThreadCount + 1000; item++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(_ => release.Wait(), null);
        }

        try
        {
            var dates = Enumerable.Range(0, Runs).Select(_ => VirtualTime.Run(time => Oath.Delay(Hour, time).Then(time.GetUtcNow), Timeout.InfiniteTimeSpan));

            dates.Distinct().ShouldHaveSingleItem().Hour.ShouldBe(1);
            ThreadPool.PendingWorkItemCount.ShouldBeGreaterThan(0);
        }
        finally
        {
            release.Set();
        }
    });

    [Fact]
    public async Task ATaskThatAWaitTakesBackFromThePool_DoesNotStopTheClock()
    {
        static void RunInline()
        {
            // Only a pool thread can take a task back, and only until another has stolen it.
            var here = Thread.CurrentThread;
            while (Task.Run(() => Thread.CurrentThread).Result != here)
            {
            }
        }

        var date = await Task.Run(() => VirtualTime.Run(
            time =>
            {
                RunInline();
                return Oath.Delay(Hour, time).Then(time.GetUtcNow);
            },
            Timeout.InfiniteTimeSpan)).WaitAsync(Threads.Patience);

        date.Hour.ShouldBe(1);
    }

    private static async Task AwaitDelay(TimeProvider time) => await Oath.Delay(Second, time);

    /// <summary>The distinct results of many runs, while other code keeps queueing items that come and go.</summary>
    private static List<T> ResultsBesideABusyPool<T>(int runs, Func<TimeProvider, Promise<T>> main)
    {
        var isOver = false;
        void Churn(object state)
        {
            Thread.Sleep(1);
            if (!Volatile.Read(ref isOver))
            {
                ThreadPool.UnsafeQueueUserWorkItem(Churn, null);
            }
        }

        for (var item = 0; item < 8; item++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(Churn, null);
        }

        try
        {
            return [.. Enumerable.Range(0, runs).Select(_ => VirtualTime.Run(main, Threads.Patience)).Distinct()];
        }
        finally
        {
            Volatile.Write(ref isOver, true);
        }
    }

    private static async Task<string> CallThroughPolly(TimeProvider time, bool comesBack)
    {
        var (log, attempts) = (new List<string>(), 0);
        void Log(string what) => log.Add($"{what} {time.GetUtcNow():HH:mm}");
        var pipeline = new ResiliencePipelineBuilder { TimeProvider = time }
            .AddTimeout(12 * Hour)
            .AddRetry(new()
            {
                MaxRetryAttempts = 10,
                Delay = TimeSpan.FromMinutes(10),
                BackoffType = DelayBackoffType.Exponential,
                ShouldHandle = new PredicateBuilder().Handle<IOException>().Handle<TimeoutRejectedException>(),
                OnRetry = retry =>
                {
                    Log(retry.Outcome.Exception.GetType().Name);
                    return default;
                },
            })
            .AddTimeout(TimeSpan.FromMinutes(5))
            .Build();

        Log(await pipeline.ExecuteAsync(async token =>
        {
            Log("try");
            await Task.Delay(++attempts % 2 == 0 ? Hour : TimeSpan.FromMinutes(1), time, token).ConfigureAwait(comesBack);
            return attempts < 5 ? throw new IOException() : "answer";
        }));
        return string.Join(", ", log);
    }
}
