using Promises.Combinators;

namespace Promises.Tests.Combinators;

[Collection(Alone.Name)]
public class CombinatorMemoryTests : OathTest
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private static readonly Dictionary<string, Func<Promise<int>, CancellationToken, Promise>> Calls = new()
    {
        ["resolver"] = (work, token) => new CancellablePromise<int>((resolve, reject, _) => { work.Then(resolve, reject); }, token),
        ["work"] = (work, token) => new CancellablePromise<int>(_ => work, token),
        ["Timeout"] = (work, token) => Oath.Timeout(_ => work, Hour, token: token),
        ["Retry"] = (work, token) => Oath.Retry(_ => work, 2, token: token),
        ["MapLimit"] = (work, token) => Oath.MapLimit([1, 2], 1, (_, _) => work, token),
        ["RateLimit"] = (work, token) => Oath.RateLimit(1, [() => work], token: token),
        ["Sequence"] = (work, token) => Oath.Sequence([() => work], token),
        ["Timeout of a promise"] = (work, token) => Oath.Timeout(work, Hour, token),
        ["scope"] = (work, token) => PromiseScope.Run(scope => scope.Start(_ => work), token),
        ["stream"] = (work, token) => Oath.MapStream([1, 2], 1, (_, _) => work, token).CountAsync(CancellationToken.None).ToPromise(),
        ["Delay"] = (work, token) =>
        {
            var delay = Oath.Delay(Hour, token);
            work.Finally(delay.Cancel).Catch(_ => { });
            return delay;
        },
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void OnceSettled_NeitherTheTokenNorATimerKeepsItAlive(string name)
    {
        Enter();
        using var source = new CancellationTokenSource();
        foreach (var fails in new[] { false, true })
        {
            Heap.Weak(() =>
            {
                var work = Promise.WithResolvers<int>();
                var result = Calls[name](work.Promise, source.Token);
                result.Catch(_ => { });
                _ = fails ? work.Reject(Error) : work.Resolve(1);
                StateOf(result).ShouldNotBe(PromiseState.Pending);
                return result;
            }).ShouldBeCollected();
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnEndedCancellablePromise_KeepsNoCallbackAlive(bool cancel)
    {
        (CancellablePromise promise, Action finish) = (null, null);
        var captured = Heap.Weak(() =>
        {
            var list = new List<int>();
            promise = new((resolve, _, onCancel) =>
            {
                finish = resolve;
                onCancel(list.Clear);
            });
            return list;
        });
        (cancel ? () => promise.Cancel() : finish)();

        captured.ShouldBeCollected();
        promise.IsCancelled.ShouldBe(cancel);
    }

    [Fact]
    public void APromiseThatNeverSettles_KeepsNoTimeoutRaceOrCancelledPromiseAlive()
    {
        Enter();
        var shutdown = Never();
        ShouldStayFlat(50_000, () =>
        {
            Oath.Race(shutdown, Promise.Resolve(1));
            new CancellablePromise<int>(_ => shutdown).Cancel();
            Oath.Timeout(shutdown, Second, Time).Catch(_ => { });
            Advance(Second);
            Time.Waits.Clear();
        });
        GC.KeepAlive(shutdown);
    }

    [Fact]
    public void Race_AMillionTimesWithOneShutdown_StaysFlat()
    {
        Enter();
        var shutdown = Never();
        ShouldStayFlat(1_000_000, () =>
        {
            var work = Promise.WithResolvers<int>();
            Oath.Race(work.Promise, shutdown);
            work.Resolve(1);
        });
        GC.KeepAlive(shutdown);
    }

    [Fact]
    public void ValuelessMapLimitAndRetry_RunInConstantMemory()
    {
        Enter();
        var step = Promise.WithResolvers();
        Promise Next() => (step = Promise.WithResolvers()).Promise;
        Promise[] running = [Oath.MapLimit(Enumerable.InfiniteSequence(0, 0), 1, (_, _) => Next())];
        ShouldStayFlat(100_000, () => _ = step.Resolve() && Loop.RunUntilIdle() > 0);
        running = [.. running, Oath.Retry(_ => Next(), int.MaxValue)];
        ShouldStayFlat(100_000, () => _ = step.Reject(Error) && Loop.RunUntilIdle() > 0);

        running.ShouldAllBe(promise => promise.State == PromiseState.Pending);
    }

    [Theory]
    [InlineData(10_000_000, int.MaxValue)]
    [InlineData(300_000, 2)]
    public void MapStream_OfAnEndlessSequence_StaysFlat(int count, int everyNthWaits) => Threads.Run(() => PromiseLoop.Run(async () =>
    {
        var (next, before) = (0, Heap.Size);
        var stream = Oath.MapStream(
            Enumerable.InfiniteSequence(0, 1), 8, (item, _) => item % everyNthWaits == 0 ? Promise.Resolve(item).Then(x => x) : Promise.Resolve(item));
        await foreach (var result in stream)
        {
            if (result != next++ || next == count)
            {
                (Heap.Size - before).ShouldBeLessThan(700_000);
                break;
            }
        }

        next.ShouldBe(count);
    }));

    [Fact]
    public void ALongLivedScope_KeepsNoWorkThatHasFinished()
    {
        Enter();
        PromiseScope scope = null;
        var result = PromiseScope.Run(given =>
        {
            scope = given;
            return Never();
        });
        ShouldStayFlat(100_000, () => ValueOf(scope.Start(token => Oath.Timeout(Promise.Resolve(1).Then(x => x), Timeout.InfiniteTimeSpan, token))));

        result.State.ShouldBe(PromiseState.Pending);
    }

    [Fact]
    public void AScope_WithAMillionCallsOnItsToken_StaysFlat()
    {
        Enter();
        var token = CancellationToken.None;
        var result = PromiseScope.Run(scope =>
        {
            token = scope.Token;
            return Never();
        });
        ShouldStayFlat(250_000, () =>
        {
            var work = Promise.WithResolvers<int>();
            Oath.Retry((_, given) => Oath.Timeout(_ => work.Promise, Timeout.InfiniteTimeSpan, given), 1, token);
            Oath.Sequence([() => work.Promise], token);

            // The first item outlasts this call, and so is handed to the scope.
            Oath.MapLimit([1, 2], 2, (item, _) => item == 1 ? work.Promise : Promise.Reject<int>(Error), token).MarkHandled();
            work.Resolve(1);
            Loop.RunUntilIdle();
        });

        result.State.ShouldBe(PromiseState.Pending);
    }

    [Fact]
    public void AScopeThatCanNeverEnd_IsCollected_WithItsCalls()
    {
        Enter();
        Heap.Weak(() =>
        {
            var resource = new MemoryStream();
            PromiseScope.Run(scope => Oath.MapLimit([scope.Use(resource)], 1, (_, _) => Never(), scope.Token));
            Loop.RunUntilIdle();
            return resource;
        }).ShouldBeCollected();
    }

    [Fact]
    public void MapStreamUnordered_BehindAnItemThatNeverEnds_StaysFlat()
    {
        Enter();
        var stream = Oath.MapStreamUnordered(Enumerable.InfiniteSequence(0, 1), 4, (item, _) => item == 0 ? Never() : Promise.Resolve(item).Then(x => x));
        var reader = stream.GetAsyncEnumerator();
        ShouldStayFlat(50_000, () => Assert.True(ValueOf(reader.MoveNextAsync().ToPromise())));
        GC.KeepAlive(reader);
    }

    [Fact]
    public void MapLimit_OfWorkThatFinishesAtOnce_AllocatesNothingAnItem()
    {
        Enter();
        var items = new int[10_000];
        long Run()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            StateOf(Oath.MapLimit(items, 4, (_, _) => Promise.Resolve())).ShouldBe(PromiseState.Fulfilled);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Math.Min(Run(), Run()).ShouldBeLessThan(items.Length);
    }

    private static void ShouldStayFlat(int rounds, Action round)
    {
        var before = Heap.Size;
        for (var i = 0; i < rounds; i++)
        {
            round();
        }

        (Heap.Size - before).ShouldBeLessThan(700_000);
    }
}
