namespace Promises.Benchmarks.Programs;

/// <summary>The context of a UI thread: any thread may post to its locked queue, which that thread pumps.</summary>
internal sealed class UiContext : SynchronizationContext
{
    private readonly Queue<(SendOrPostCallback Callback, object? State)> _posted = new();

    public override SynchronizationContext CreateCopy() => this;

    public override void Post(SendOrPostCallback d, object? state)
    {
        lock (_posted)
        {
            _posted.Enqueue((d, state));
        }
    }

    public void Run(Action action)
    {
        var outer = Current;
        SetSynchronizationContext(this);
        action();
        SetSynchronizationContext(outer);
    }

    public void Pump()
    {
        // Read with no lock, as a UI thread with nothing posted pays nothing: it sleeps.
        while (_posted.Count > 0)
        {
            (SendOrPostCallback Callback, object? State) next;
            lock (_posted)
            {
                next = _posted.Dequeue();
            }

            next.Callback(next.State);
        }
    }
}
