namespace Promises.Tests;

public class SwitchToTests : LoopTest
{
    private readonly AsyncLocal<string> _local = new();

    [Fact]
    public void SwitchTo_ThePoolAndBack_MovesTheMethodAndItsValues() => PromiseLoop.Run(async () =>
    {
        var (home, thread) = (PromiseScheduler.Current, Thread.CurrentThread);
        _local.Value = "method";
        await PromiseScheduler.ThreadPool.SwitchTo();
        (PromiseScheduler.Current, SynchronizationContext.Current, _local.Value).ShouldBe((PromiseScheduler.ThreadPool, null, "method"));
        await home.SwitchTo();
        (PromiseScheduler.Current, Thread.CurrentThread, _local.Value).ShouldBe((home, thread, "method"));
    });

    [Fact]
    public void SwitchTo_TheCurrentLoop_GoesBehindTheWaitingJobs()
    {
        Enter();
        var log = new List<string>();
        Promise.Resolve().Then(() => log.Add("waiting"));
        _local.Value = "caller";
        Loop.SwitchTo().OnCompleted(() => log.Add(_local.Value));
        _local.Value = null;

        Loop.RunUntilIdle().ShouldBe(2);
        log.ShouldBe(["waiting", "caller"]);
    }

    [Fact]
    public void DefaultAwaiter_SaysWhereToGetOne() =>
        Should.Throw<InvalidOperationException>(() => default(SchedulerAwaiter).OnCompleted(() => { })).Message.ShouldContain("SwitchTo");

    [Fact]
    public void LoopWithNoFlow_RunsEveryKindOfJobWithTheDrainersValues() => Threads.Run(() =>
    {
        using var loop = new PromiseLoop(flowAsyncLocals: false);
        using var scope = loop.Enter();
        var seen = new List<string>();
        async Promise Method()
        {
            await Promise.Resolve().Then(() => seen.Add(_local.Value));
            seen.Add(_local.Value);
            await loop.SwitchTo();
            seen.Add(_local.Value);
        }

        _local.Value = "caller";
        _ = Method();
        loop.OnIdle(() => seen.Add(_local.Value));
        SynchronizationContext.Current.Post(_ => seen.Add(_local.Value), null);
        _local.Value = "drainer";
        loop.RunUntilIdle();

        seen.ShouldBe(Enumerable.Repeat("drainer", 5));
    });
}
