namespace Promises.Hosts;

/// <summary>The two kinds of modal window. The framework runs the message loop of a dialog, and the system that of a message box.</summary>
public enum Modal
{
    Dialog,
    MessageBox,
}

/// <summary>A UI thread with windows. Its modal ones run a message loop inside the call that opens them.</summary>
public interface IWindowThread : IUiThread
{
    /// <summary>Shows a modal window, and closes it when <paramref name="closed"/> ends.</summary>
    void ShowDialog(Task closed);

    /// <inheritdoc cref="ShowDialog"/>
    void ShowMessageBox(Task closed);

    /// <summary>Opens the window that <see cref="PressKey"/> and <see cref="Repaint"/> need, and ends when it has the keyboard.</summary>
    Task OpenMainWindow();

    /// <summary>Queues a key press as input, and calls <paramref name="handler"/> when the window gets it.</summary>
    void PressKey(Action handler);

    /// <summary>Invalidates the window, and calls <paramref name="handler"/> when it is painted.</summary>
    void Repaint(Action handler);
}
