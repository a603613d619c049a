namespace Promises.Tests;

/// <summary>Nothing overflows the stack. Each test runs on a thread with a small one.</summary>
public class DepthScaleTests
{
    private const int Million = 1_000_000;

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Chain_OfAMillionLinks_Completes(bool inLoop, bool fulfils) => Threads.Run(() =>
    {
        using var loop = new PromiseLoop();
        using var scope = (inLoop ? loop : PromiseScheduler.ThreadPool).Enter();
        var first = Promise.WithResolvers<int>();
        var last = first.Promise;
        for (var i = 0; i < Million; i++)
        {
            last = last.Then(x => x + 1);
        }

        _ = fulfils ? first.Resolve(0) : first.Reject(new IOException());
        last.Catch((IOException _) => -1).Get(Threads.Patience).ShouldBe(fulfils ? Million : -1);
    });

    [Theory]
    [InlineData(false, false, false)]
    [InlineData(false, true, false)]
    [InlineData(true, false, false)]
    [InlineData(true, true, false)]
    [InlineData(false, true, true)]
    [InlineData(true, false, true)]
    public void AMillionPromises_EachFollowingTheNext_Complete(bool withHandlers, bool backwards, bool closesTheRing) => Threads.Run(() =>
    {
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        var all = Enumerable.Range(0, Million).Select(_ => Promise.WithResolvers<int>()).ToArray();
        foreach (var deferred in withHandlers ? all : all[..1])
        {
            deferred.Promise.Catch(_ => 0);
        }

        for (var n = 0; n < Million - 1; n++)
        {
            var i = backwards ? Million - 2 - n : n;
            all[i].Resolve(all[i + 1].Promise);
        }

        _ = closesTheRing ? all[^1].Resolve(all[0].Promise) : all[^1].Resolve(7);
        loop.RunUntilIdle();
        all.Count(d => closesTheRing ? d.Promise.Reason is PromiseCycleException : d.Promise.Value == 7).ShouldBe(Million);
    });

    [Fact]
    public void Thenables_NestedAMillionDeep_Complete() => Threads.Run(() =>
    {
        static object Nest(int depth) => depth == 0 ? "core" : new Thenable<object>((resolve, _) => resolve(Nest(depth - 1)));
        Promise.Cast(Nest(Million)).Value.ShouldBe("core");
    });

    [Fact]
    public void FinishedTasks_NestedDeep_Complete() => Threads.Run(() =>
        Promise.Cast(Enumerable.Range(0, 100_000).Aggregate((object)"core", (inner, _) => Task.FromResult(inner))).Value.ShouldBe("core"));

    [Fact]
    public void Aggregates_NestedDeep_Complete() => Threads.Run(() =>
    {
        var first = Promise.WithResolvers();
        var last = Enumerable.Range(0, 300_000).Aggregate(first.Promise, (inner, i) => (i % 3) switch
        {
            0 => Promise.All(inner),
            1 => Promise.Race(inner),
            _ => Promise.Any(inner),
        });
        first.Resolve();
        last.State.ShouldBe(PromiseState.Fulfilled);
    });

    [Fact]
    public void AsyncMethod_RecursesAMillionDeep_Completes() => Threads.Run(() =>
    {
        static async Promise<int> Depth(int n) => n == 0 ? 0 : await Depth(n - 1) + 1;
        PromiseLoop.Run(() => Depth(Million)).ShouldBe(Million);
    });

    [Fact]
    public void AsyncTaskMethod_RecursesAfterAwaitingSettledPromises_Completes() => Threads.Run(() =>
    {
        static async Task<int> Depth(int n) => n == 0 ? 0 : await Promise.Resolve(1) + await Depth(n - 1);
        PromiseLoop.Run(() => Depth(20_000).ToPromise()).ShouldBe(20_000);
    });
}
