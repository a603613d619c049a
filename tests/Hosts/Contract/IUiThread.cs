namespace Promises.Hosts;

/// <summary>The main thread of a UI framework or a game engine.</summary>
public interface IUiThread : IDisposable
{
    bool IsCurrent { get; }

    /// <summary>The framework's last-chance handler. Until a test sets its own, an error fails that test.</summary>
    Action<Exception> OnError { set; }

    /// <summary>Starts <paramref name="test"/> on the thread, and keeps the thread going until it ends.</summary>
    Task Run(Func<Task> test);

    /// <summary>Calls <paramref name="handler"/> later, as for a click or a frame. Where there are priorities, each call takes another.</summary>
    void Raise(Action handler);
}
