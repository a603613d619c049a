using System.Collections.Concurrent;

namespace Promises.Hosts;

/// <summary>A thread with a queue of messages, on which the stand-ins for frameworks that cannot run here are built.</summary>
public abstract class StandInThread : DedicatedThread
{
    private readonly BlockingCollection<Action> _messages = [];
    private bool _hasQuit;

    public override void PostMessage(Action message) => _messages.Add(message);

    /// <summary>Makes the context that the framework installs as its thread starts.</summary>
    protected abstract SynchronizationContext CreateContext();

    protected override void RunMessageLoop(Action onReady)
    {
        SynchronizationContext.SetSynchronizationContext(CreateContext());
        onReady();
        while (!_hasQuit)
        {
            Call(_messages.Take());
        }
    }

    protected override void Quit() => _hasQuit = true;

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
