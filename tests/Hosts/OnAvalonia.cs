using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Input;
using Avalonia.Media;
using Avalonia.Threading;

namespace Promises.Hosts;

public sealed class OnAvalonia : PriorityContract<AvaloniaThread>
{
    [Fact]
    public Task Handlers_AttachedInLoadedThenTickThenPointerPressed_RunInThatOrder() => Run(async () =>
    {
        var (source, handled) = (Promise.WithResolvers(), new List<Promise>());
        var contexts = new HashSet<SynchronizationContext?>();
        void Attach(string name, TaskCompletionSource<bool> raised)
        {
            contexts.Add(SynchronizationContext.Current);
            handled.Add(source.Promise.Then(() => Log.Add(name)));
            raised.SetResult(true);
        }

        var (loaded, ticked, pressed) = (NewGate(), NewGate(), NewGate());
        var window = new Window { Background = Brushes.White };
        window.Loaded += (_, _) => Attach("Loaded", loaded);
        window.PointerPressed += (_, _) =>
        {
            Attach("PointerPressed", pressed);
            source.Resolve();
        };
        var timer = new DispatcherTimer();
        timer.Tick += (_, _) =>
        {
            timer.Stop();
            Attach("Tick", ticked);
        };

        window.Show();
        await loaded.Task;
        timer.Start();
        await ticked.Task;
        window.MouseDown(new Point(5, 5), MouseButton.Left);
        await pressed.Task;

        await Promise.All(handled);
        contexts.Count.ShouldBe(3);
        Log.ShouldBe(["Loaded", "Tick", "PointerPressed"]);
    });

    [Fact]
    public Task Handler_AfterWorkOnThePool_MayTouchAControl() => Run(async () =>
    {
        var label = new TextBlock();

        await Task.Run(() => "loaded").ToPromise().Then(text => { label.Text = text; });
        label.Text.ShouldBe("loaded");
    });

    // A dispatcher that has shut down drops what is posted to it, and says nothing.
    [Fact]
    public async Task NextTest_AfterATurnWasAskedOfTheOldDispatcher_StillRunsHandlers()
    {
        var late = Promise.WithResolvers();
        await Run(() => Task.FromResult(late.Promise.Then(() => { })));
        late.Resolve();

        await Run(async () => (await Later().Then(() => IsOnHost)).ShouldBeTrue());
    }

    protected override void RaiseAt(Priority priority, Action handler) => Dispatcher.UIThread.Post(handler, priority switch
    {
        Priority.ApplicationIdle => DispatcherPriority.ApplicationIdle,
        Priority.Background => DispatcherPriority.Background,
        Priority.Normal => DispatcherPriority.Normal,
        _ => DispatcherPriority.Send,
    });
}
