using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Threading;

namespace Promises.Hosts;

/// <summary>The real Avalonia. As in its users' tests, each run has a new application and dispatcher, all on one thread of the pool.</summary>
public sealed class AvaloniaThread : IWindowThread
{
    private static readonly HeadlessUnitTestSession s_session = HeadlessUnitTestSession.StartNew(typeof(Application));
    private static readonly DispatcherPriority[] s_events =
        [DispatcherPriority.Input, DispatcherPriority.Background, DispatcherPriority.Send, DispatcherPriority.Loaded];

    private readonly TaskCompletionSource _failure = new();
    private Dispatcher? _dispatcher;
    private int _raised;

    public AvaloniaThread() => OnError = error => _failure.TrySetException(error);

    public bool IsCurrent => _dispatcher!.CheckAccess();

    public Action<Exception> OnError { private get; set; }

    // The session ends its task on its own thread, where the next test must not begin: hence the ContinueWith.
    public Task Run(Func<Task> test) => s_session.Dispatch(
        async () =>
        {
            _dispatcher = Dispatcher.UIThread;
            _dispatcher.UnhandledException += (_, e) =>
            {
                e.Handled = true;
                OnError(e.Exception);
            };
            await await Task.WhenAny(_failure.Task, test());
            return true;
        },
        CancellationToken.None).ContinueWith(run => run, TaskScheduler.Default).Unwrap();

    public void Raise(Action handler) => _dispatcher!.Post(handler, s_events[_raised++ % s_events.Length]);

    // Avalonia has no call that blocks for a dialog. A program that needs one runs a frame until the dialog has closed.
    public void ShowDialog(Task closed)
    {
        var owner = new Window();
        var dialog = new Window();
        var frame = new DispatcherFrame();
        dialog.Closed += (_, _) => frame.Continue = false;
        closed.ContinueWith(_ => _dispatcher!.Post(dialog.Close), TaskScheduler.Default);

        owner.Show();
        dialog.ShowDialog(owner);
        _dispatcher!.PushFrame(frame);
        owner.Close();
    }

    // Nor has it a message box. That of the platform would run the thread's messages, as a frame with no window does.
    public void ShowMessageBox(Task closed)
    {
        var frame = new DispatcherFrame();
        closed.ContinueWith(_ => _dispatcher!.Post(() => frame.Continue = false), TaskScheduler.Default);
        _dispatcher!.PushFrame(frame);
    }

    public Task OpenMainWindow() => Task.CompletedTask;

    // A headless window handles a key inside the call that presses it. So these two wait at the priorities of real input and painting.
    public void PressKey(Action handler) => _dispatcher!.Post(handler, DispatcherPriority.Input);

    public void Repaint(Action handler) => _dispatcher!.Post(handler, DispatcherPriority.Render);

    public void Dispose()
    {
    }
}
