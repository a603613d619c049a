using System.Windows.Forms;

namespace Promises.Hosts;

/// <summary>What becomes of handlers when a message loop of WinForms ends.</summary>
public sealed class WinFormsLifetimeTests
{
    [Fact]
    public Task Handler_QueuedAfterTheMessageLoopHasEnded_NeverRuns() => MainThread.Run(() =>
    {
        var reply = Promise.WithResolvers();
        Task? handled = null;
        using var form = new Form();
        form.Shown += (_, _) =>
        {
            handled = reply.Promise.Then(() => { }).AsTask();
            form.Close();
        };
        Application.Run(form);

        reply.Resolve();

        // Nothing tells of a turn that is dropped. The wait gives the pool its chance, were the turn to go there.
        SpinWait.SpinUntil(() => handled!.IsCompleted, TimeSpan.FromMilliseconds(300)).ShouldBeFalse();
    });

    // WinForms makes a new context for each outermost message loop.
    [Fact]
    public Task Handlers_AttachedInASignInDialogAndThenInTheMainForm_RunInThatOrder() => MainThread.Run(() =>
    {
        var reply = Promise.WithResolvers();
        var log = new List<string>();
        var contexts = new HashSet<SynchronizationContext?>();
        Promise Attach(string name)
        {
            contexts.Add(SynchronizationContext.Current);
            return reply.Promise.Then(() => log.Add(name));
        }

        using var signIn = new Form();
        signIn.Shown += (_, _) =>
        {
            Attach("sign-in");
            signIn.Close();
        };
        signIn.ShowDialog();

        using var main = new Form();
        main.Shown += (_, _) =>
        {
            Attach("main").Done(main.Close);
            reply.Resolve();
        };
        Application.Run(main);

        contexts.Count.ShouldBe(2);
        log.ShouldBe(["sign-in", "main"]);
    });

    // The turn that the first loop dropped must not be waited for in the second.
    [Fact]
    public Task Handler_QueuedBetweenTwoMessageLoops_RunsWhenTheSecondUsesAPromise() => MainThread.Run(() =>
    {
        var reply = Promise.WithResolvers();
        Promise<Thread>? handled = null;
        using var splash = new Form();
        splash.Shown += (_, _) =>
        {
            handled = reply.Promise.Then(() => Thread.CurrentThread);
            splash.Close();
        };
        Application.Run(splash);
        reply.Resolve();

        using var main = new Form();
        main.Shown += (_, _) => Promise.Resolve().Done(main.Close);
        Application.Run(main);

        handled!.Value.ShouldBeSameAs(Thread.CurrentThread);
    });
}
