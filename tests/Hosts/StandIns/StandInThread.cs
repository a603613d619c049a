using System.Collections.Concurrent;

namespace Promises.Hosts;

/// <summary>A thread with a queue of messages, on which the stand-ins for frameworks that cannot run here are built.</summary>
public abstract class StandInThread : IUiThread
{
    private readonly BlockingCollection<Action> _messages = [];
    private readonly TaskCompletionSource<bool> _failure = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<bool> _quit = new();
    private readonly Thread _thread;

    protected StandInThread()
    {
        OnError = error => _failure.TrySetException(error);
        _thread = new(() =>
        {
            SynchronizationContext.SetSynchronizationContext(CreateContext());
            Pump(_quit.Task);
        });
        _thread.IsBackground = true;
    }

    public bool IsCurrent => Thread.CurrentThread == _thread;

    public Action<Exception> OnError { private get; set; }

    public async Task Run(Func<Task> test)
    {
        if ((_thread.ThreadState & ThreadState.Unstarted) != 0)
        {
            _thread.Start();
        }

        var started = new TaskCompletionSource<Task>(TaskCreationOptions.RunContinuationsAsynchronously);
        PostMessage(() => started.SetResult(test()));
        await await Task.WhenAny(_failure.Task, started.Task.Unwrap());
    }

    public virtual void Raise(Action handler) => PostMessage(handler);

    public void PostMessage(Action message) => _messages.Add(message);

    public void Dispose()
    {
        _quit.TrySetResult(true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Makes the context that the framework installs as its thread starts.</summary>
    protected abstract SynchronizationContext CreateContext();

    protected void Pump(Task until)
    {
        until.ContinueWith(_ => PostMessage(() => { }), TaskScheduler.Default);
        while (!until.IsCompleted)
        {
            Call(_messages.Take());
        }
    }

    protected void Call(Action callback)
    {
        try
        {
            callback();
        }
        catch (Exception error)
        {
            OnError(error);
        }
    }

    protected static void Under(SynchronizationContext context, Action action)
    {
        var outer = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(context);
        try
        {
            action();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(outer);
        }
    }
}
