using System.Windows.Controls;
using System.Windows.Threading;

namespace Promises.Hosts;

public sealed class OnWpf : PriorityContract<WpfThread>
{
    [Fact]
    public Task TwoUiThreads_AreTwoSchedulers() => Run(async () =>
    {
        using var other = new WpfThread();
        var (source, home) = (Promise.WithResolvers(), PromiseScheduler.Current);
        Promise<bool>? isOnOther = null;
        await other.Run(() =>
        {
            PromiseScheduler.Current.ShouldNotBeSameAs(home);
            isOnOther = source.Promise.Then(() => other.IsCurrent);
            return Task.CompletedTask;
        });

        var isOnHost = source.Promise.Then(() => IsOnHost);
        source.Resolve();
        (await Promise.All(isOnHost, isOnOther!)).ShouldBe([true, true]);
    });

    [Fact]
    public Task UiThread_ThatEntersAnothersScheduler_KeepsItsOwnAfterwards() => Run(async () =>
    {
        using var other = new WpfThread();
        SynchronizationContext? theirs = null;
        await other.Run(() => Task.FromResult(theirs = SynchronizationContext.Current));
        var home = PromiseScheduler.Current;

        using (PromiseScheduler.For(theirs!).Enter())
        {
            Promise.Resolve().Then(() => other.IsCurrent).Get(Patience).ShouldBeTrue();
        }

        PromiseScheduler.Current.ShouldBeSameAs(home);
        (await Later().Then(() => IsOnHost)).ShouldBeTrue();
    });

    [Fact]
    public Task Handler_AfterWorkOnThePool_MayTouchAControl() => Run(async () =>
    {
        var label = new TextBlock();

        await Task.Run(() => "loaded").ToPromise().Then(text => { label.Text = text; });
        label.Text.ShouldBe("loaded");
    });

    protected override void RaiseAt(Priority priority, Action handler) => Dispatcher.CurrentDispatcher.BeginInvoke(handler, priority switch
    {
        Priority.ApplicationIdle => DispatcherPriority.ApplicationIdle,
        Priority.Background => DispatcherPriority.Background,
        Priority.Normal => DispatcherPriority.Normal,
        _ => DispatcherPriority.Send,
    });
}
