namespace Promises.Tests.Combinators;

public class DataLoaderSchedulerTests : DataLoaderTest
{
    [Fact]
    public void Load_AfterAnAwaitedTask_SettlesInALoopAndOnThePool()
    {
        var loader = Loader();
        async Promise<int> LoadLater(int key)
        {
            await Task.Run(() => { });
            return await loader.Load(key);
        }

        Threads.Run(() => PromiseLoop.Run(() => LoadLater(1)).ShouldBe(10), () => LoadLater(2).Get(Threads.Patience).ShouldBe(20));
    }

    [Fact]
    public void LoadMany_OnThePool_IsOneBatch()
    {
        var keys = Enumerable.Range(0, 5000).ToArray();

        Threads.Run(() => Loader().LoadMany(keys).Get(Threads.Patience)[^1].ShouldBe(49_990));
        BatchesShouldBe(keys);
    }

    [Fact]
    public void Load_AKeyWaitingOnALoopNobodyDrains_SettlesAndLeavesThatLoopsOtherKeys()
    {
        using var stalled = new PromiseLoop();
        var loader = Loader();
        var (shared, own) = On(stalled, () => (loader.Load(1), loader.Load(2)));
        Enter();

        ValueOf(loader.LoadMany([3, 1, 1])).ShouldBe([30, 10, 10]);
        (shared.Value, own.State).ShouldBe((10, PromiseState.Pending));
        stalled.RunUntilIdle();
        own.Value.ShouldBe(20);
        BatchesShouldBe([3, 1], [2]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Load_AKeySentByALoopThatThenStalls_Settles(bool askedBeforeItWasSent)
    {
        using var stalled = new PromiseLoop();
        var answer = Promise.WithResolvers<int[]>();
        var loader = Loader(_ => answer.Promise);
        On(stalled, () => loader.Load(1));
        var load = askedBeforeItWasSent ? On(Loop, () => loader.Load(1)) : null;
        stalled.RunUntilIdle();
        load ??= On(Loop, () => loader.Load(1));
        answer.Resolve([7]);

        ValueOf(load).ShouldBe(7);
        BatchesShouldBe([1]);
    }

    [Fact]
    public void Load_TwoLoopsInTurn_EachHasOneBatch()
    {
        using var other = new PromiseLoop();
        var loader = Loader();
        for (var key = 1; key <= 4; key++)
        {
            On(key % 2 == 0 ? other : Loop, () => loader.Load(key));
        }

        other.RunUntilIdle();
        BatchesShouldBe([2, 4], [1, 3]);
    }

    [Fact]
    public void Dispatch_FromALoopThatThenStalls_TheLoadSettlesOnItsOwnLoop()
    {
        using var stalled = new PromiseLoop();
        var loader = Loader();
        var load = On(Loop, () => loader.Load(1));
        using (stalled.Enter())
        {
            loader.Dispatch();
        }

        Batches.ShouldBe([[1]]);
        ValueOf(load).ShouldBe(10);
    }

    [Fact]
    public void Load_ItsLoopIsDisposed_SettlesOnThePool()
    {
        var load = On(Loop, () => Loader().Load(1));
        Loop.Dispose();

        Threads.Run(() => load.Get(Threads.Patience).ShouldBe(10));
    }

    [Fact]
    public void TheBatchFunction_RunsOnTheSchedulerAndInTheContextOfTheFirstLoad()
    {
        var local = new AsyncLocal<int> { Value = 1 };
        (PromiseScheduler, int) seen = default;
        var loader = Loader(keys =>
        {
            seen = (PromiseScheduler.Current, local.Value);
            return Tens(keys);
        });
        On(Loop, () => loader.Load(1));
        local.Value = 2;
        On(Loop, () => loader.Load(2));
        Loop.RunUntilIdle();

        seen.ShouldBe((Loop, 1));
    }

    [Fact]
    public void Load_FromLoopsAndThePoolWhileAnotherThreadDispatches_FetchesEachKeyOnce()
    {
        var keys = Enumerable.Range(0, 5000).ToArray();
        var expected = Array.ConvertAll(keys, key => key * 10);
        var loader = Loader(new() { MaxBatchSize = 100 });
        void OnALoop() => PromiseLoop.Run(() => Promise.All(keys.Select(loader.Load))).ShouldBe(expected);
        void OnThePool() => Promise.All(keys.Select(loader.Load)).Get(Threads.Patience).ShouldBe(expected);

        Threads.Run(OnALoop, OnThePool, OnALoop, OnThePool, () => Array.ForEach(keys, _ => loader.Dispatch()));
        Batches.SelectMany(batch => batch).Order().ShouldBe(keys);
    }

    private static T On<T>(PromiseScheduler scheduler, Func<T> work)
    {
        using var scope = scheduler.Enter();
        return work();
    }
}
