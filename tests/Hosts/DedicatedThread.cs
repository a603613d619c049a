namespace Promises.Hosts;

/// <summary>A thread that one test starts and ends. A derived class gives it the message loop of a framework, or of a stand-in for one.</summary>
public abstract class DedicatedThread : IUiThread
{
    private readonly TaskCompletionSource<bool> _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<bool> _failure = new(TaskCreationOptions.RunContinuationsAsynchronously);

    protected DedicatedThread()
    {
        OnError = error => _failure.TrySetException(error);
        Thread = new(() => RunMessageLoop(() => _ready.SetResult(true))) { IsBackground = true };
    }

    public bool IsCurrent => Thread.CurrentThread == Thread;

    public Action<Exception> OnError { protected get; set; }

    protected Thread Thread { get; }

    public async Task Run(Func<Task> test)
    {
        if (Thread.ThreadState.HasFlag(ThreadState.Unstarted))
        {
            Thread.Start();
        }

        await _ready.Task;
        var started = new TaskCompletionSource<Task>(TaskCreationOptions.RunContinuationsAsynchronously);
        PostMessage(() => started.SetResult(test()));
        await await Task.WhenAny(_failure.Task, started.Task.Unwrap());
    }

    public virtual void Raise(Action handler) => PostMessage(handler);

    /// <summary>Has the thread call <paramref name="message"/> later. Any thread may post.</summary>
    public abstract void PostMessage(Action message);

    public void Dispose()
    {
        if (_ready.Task.IsCompleted)
        {
            PostMessage(Quit);
        }

        GC.SuppressFinalize(this);
    }

    /// <summary>The body of the thread. It calls <paramref name="onReady"/> once messages may be posted.</summary>
    protected abstract void RunMessageLoop(Action onReady);

    /// <summary>Ends the message loop, from inside it.</summary>
    protected abstract void Quit();
}
