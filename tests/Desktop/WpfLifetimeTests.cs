using System.Windows;

namespace Promises.Hosts;

/// <summary>Where handlers run as a WPF program starts.</summary>
public sealed class WpfLifetimeTests
{
    [Fact]
    public Task Handlers_AttachedBeforeRun_GoToThePool_AndFromStartupOnToTheUiThread() => MainThread.Run(() =>
    {
        var application = new Application();
        var source = Promise.WithResolvers();
        SynchronizationContext.Current.ShouldBeNull();
        var beforeRun = source.Promise.Then(() => Thread.CurrentThread);

        Promise<Thread>? inStartup = null;
        application.Startup += (_, _) =>
        {
            inStartup = source.Promise.Then(() => Thread.CurrentThread);
            Promise.All(beforeRun, inStartup).Done(_ => application.Shutdown());
            source.Resolve();
        };
        application.Run();

        beforeRun.Value.IsThreadPoolThread.ShouldBeTrue();
        inStartup!.Value.ShouldBeSameAs(Thread.CurrentThread);
    });
}
