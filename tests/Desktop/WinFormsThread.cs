using System.Windows.Forms;

namespace Promises.Hosts;

/// <summary>The real WinForms, with a new message loop for each test.</summary>
public sealed class WinFormsThread : DedicatedThread, IWindowThread
{
    private readonly Queue<Action> _keyHandlers = new();
    private SynchronizationContext? _context;
    private Action? _onPaint;

    public WinFormsThread() => Thread.SetApartmentState(ApartmentState.STA);

    private Form? MainWindow { get; set; }

    public override void PostMessage(Action message) => _context!.Post(_ => message(), null);

    public void ShowDialog(Task closed)
    {
        using var dialog = new Form();
        dialog.Shown += (_, _) => closed.ContinueWith(_ => PostMessage(dialog.Close), TaskScheduler.Default);
        dialog.ShowDialog();
    }

    public void ShowMessageBox(Task closed) => Win32.ShowMessageBox(caption => MessageBox.Show("A message", caption), closed);

    public Task OpenMainWindow()
    {
        var opened = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        MainWindow = new();
        MainWindow.KeyDown += (_, _) => _keyHandlers.Dequeue()();
        MainWindow.Paint += (_, _) => _onPaint?.Invoke();
        MainWindow.Shown += (_, _) =>
        {
            MainWindow.Activate();
            opened.SetResult();
        };
        MainWindow.Show();
        return opened.Task;
    }

    public void PressKey(Action handler)
    {
        _keyHandlers.Enqueue(handler);
        Win32.PressKey();
    }

    public void Repaint(Action handler)
    {
        _onPaint = handler;
        MainWindow!.Invalidate();
    }

    protected override void RunMessageLoop(Action onReady)
    {
        Application.ThreadException += (_, e) => OnError(e.Exception);

        // WinForms installs its context as the loop starts, and is first idle just after that.
        void OnFirstIdle(object? sender, EventArgs e)
        {
            Application.Idle -= OnFirstIdle;
            _context = SynchronizationContext.Current;
            onReady();
        }

        Application.Idle += OnFirstIdle;
        Application.Run();
    }

    protected override void Quit() => Application.ExitThread();
}
