using System.Windows;
using System.Windows.Input;
using System.Windows.Media;
using System.Windows.Threading;

namespace Promises.Hosts;

/// <summary>The real WPF, with a new dispatcher for each test.</summary>
public sealed class WpfThread : DedicatedThread, IWindowThread
{
    private static readonly DispatcherPriority[] s_events =
        [DispatcherPriority.Input, DispatcherPriority.Background, DispatcherPriority.Normal, DispatcherPriority.Render];

    private readonly Queue<Action> _keyHandlers = new();
    private Dispatcher? _dispatcher;
    private Surface? _surface;
    private int _raised;

    public WpfThread() => Thread.SetApartmentState(ApartmentState.STA);

    public override void PostMessage(Action message) => _dispatcher!.BeginInvoke(message);

    public override void Raise(Action handler) => _dispatcher!.BeginInvoke(handler, s_events[_raised++ % s_events.Length]);

    public void ShowDialog(Task closed)
    {
        var dialog = NewWindow();
        dialog.Loaded += (_, _) => closed.ContinueWith(_ => PostMessage(dialog.Close), TaskScheduler.Default);
        dialog.ShowDialog();
    }

    public void ShowMessageBox(Task closed) => Win32.ShowMessageBox(caption => MessageBox.Show("A message", caption), closed);

    public Task OpenMainWindow()
    {
        var opened = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _surface = new();
        var window = NewWindow();
        window.Content = _surface;
        window.KeyDown += (_, _) => _keyHandlers.Dequeue()();
        window.ContentRendered += (_, _) =>
        {
            window.Activate();
            Keyboard.Focus(window);
            opened.SetResult();
        };
        window.Show();
        return opened.Task;
    }

    public void PressKey(Action handler)
    {
        _keyHandlers.Enqueue(handler);
        Win32.PressKey();
    }

    public void Repaint(Action handler)
    {
        _surface!.OnPaint = handler;
        _surface.InvalidateVisual();
    }

    protected override void RunMessageLoop(Action onReady)
    {
        _dispatcher = Dispatcher.CurrentDispatcher;
        _dispatcher.UnhandledException += (_, e) =>
        {
            e.Handled = true;
            OnError(e.Exception);
        };
        onReady();
        Dispatcher.Run();
    }

    protected override void Quit() => _dispatcher!.InvokeShutdown();

    // Under Wine, WPF crashes when it cannot find its default font.
    private static Window NewWindow() => new() { Width = 200, Height = 100, FontFamily = new("Liberation Sans") };

    private sealed class Surface : FrameworkElement
    {
        public Action? OnPaint { get; set; }

        protected override void OnRender(DrawingContext drawingContext) => OnPaint?.Invoke();
    }
}
