namespace Promises.Relay.Tests;

/// <summary>A client that hangs up does not fail another, though a loader that they share has put their keys in one batch.</summary>
public class SharedLoaderTests : LifetimeTest
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    public async Task Batch_ThatAnAbortedRequestWouldRefuse_RunsForTheOtherRequest(int otherKey, int windowInSeconds)
    {
        // The first request's batch waits for the loader's one place, or for its window, while the second request joins it.
        var blocker = Promise.WithResolvers<int[]>();
        var windowClock = new StopClock();
        var shared = new DataLoader<int, int>(
            keys => keys[0] == 0 ? blocker.Promise : Promise.Resolve(keys.ToArray()),
            new() { MaxConcurrentBatches = 1, Window = TimeSpan.FromSeconds(windowInSeconds), TimeProvider = windowClock });
        var blocking = shared.Load(0);
        shared.Dispatch();
        using var loaded = new SemaphoreSlim(0);
        Query.Field<IntGraphType>("value").Argument<IntGraphType>("key").ResolvePromise(context =>
        {
            var load = shared.Load(context.GetArgument<int>("key"));
            PromiseScheduler.Current.OnIdle(() => loaded.Release());
            return load;
        });
        var aborted = RunToEnd("{ value(key: 1) }");
        await loaded.WaitAsync().OrHang();
        var patient = Run($"{{ value(key: {otherKey}) }}");
        await loaded.WaitAsync().OrHang();

        await Client.CancelAsync();
        shared.Dispatch();
        blocker.Resolve([0]);

        (await patient).ShouldBe($"{{value:{otherKey}}}");
        ShouldMatch(await aborted, Ending.Cancel);
        (await blocking).ShouldBe(0);
    }

    [Fact]
    public async Task LoadsThatASharedBatchMakes_RunThoughItsFirstRequestIsAborted()
    {
        var blocker = Promise.WithResolvers();
        var inner = new DataLoader<int, int>(keys => Promise.Resolve(keys.ToArray()));
        var shared = new DataLoader<int, int>(keys => blocker.Promise.Then(() => inner.LoadMany(keys)));
        using var loaded = new SemaphoreSlim(0);
        Query.Field<IntGraphType>("value").ResolvePromise(_ =>
        {
            var load = shared.Load(1);
            PromiseScheduler.Current.OnIdle(() => loaded.Release());
            return load;
        });
        var aborted = RunToEnd("{ value }");
        await loaded.WaitAsync().OrHang();
        var patient = Run("{ value }");
        await loaded.WaitAsync().OrHang();

        await Client.CancelAsync();
        blocker.Resolve();

        (await patient).ShouldBe("{value:1}");
        ShouldMatch(await aborted, Ending.Cancel);
    }
}
