namespace Promises.Hosts;

public abstract partial class SerialContract
{
    [Fact]
    public Task SwitchTo_ThePoolAndBackInAPromiseMethod_ComesHome() => Run(() => Async(async () =>
    {
        var home = PromiseScheduler.Current;
        await PromiseScheduler.ThreadPool.SwitchTo();
        ShouldBeOnThePool();
        await Later();
        ShouldBeOnThePool();

        await home.SwitchTo();
        ShouldBeOn(home);
        await Task.Delay(1);
        ShouldBeOn(home);
    }));

    [Fact]
    public Task SwitchTo_ThePoolAndBackInATaskMethod_ComesHome() => Run(async () =>
    {
        var home = PromiseScheduler.Current;
        await PromiseScheduler.ThreadPool.SwitchTo();
        ShouldBeOnThePool();

        await home.SwitchTo();
        ShouldBeOn(home);
        await Task.Delay(1);
        ShouldBeOn(home);
    });

    [Fact]
    public Task SwitchTo_TheCurrentScheduler_QueuesOneJob() => Run(() => Async(async () =>
    {
        var chain = Promise.Resolve().Then(() => Log.Add("first")).Then(() => Log.Add("third"));
        await PromiseScheduler.Current.SwitchTo();
        Log.Add("second");

        await chain;
        Log.ShouldBe(["first", "second", "third"]);
    }));

    /// <summary>Checks code that has left the host.</summary>
    protected virtual void ShouldBeOnThePool()
    {
        PromiseScheduler.Current.ShouldBeSameAs(PromiseScheduler.ThreadPool);
        SynchronizationContext.Current.ShouldBeNull();
        Thread.CurrentThread.IsThreadPoolThread.ShouldBeTrue();
        IsOnHost.ShouldBeFalse();
    }

    private void ShouldBeOn(PromiseScheduler home)
    {
        PromiseScheduler.Current.ShouldBeSameAs(home);
        IsOnHost.ShouldBeTrue();
    }
}
