namespace Promises.Benchmarks.Programs;

/// <summary>The context of a UI thread: any thread may post to its locked queue, which that thread pumps.</summary>
internal sealed class UiContext : SynchronizationContext
{
    private readonly Queue<(SendOrPostCallback Callback, object? State)> _posted = new();

    // The library knows the contexts of the real frameworks as thread-bound, and must treat this one as it does them.
    private UiContext() => PromiseScheduler.RegisterThreadBound<UiContext>();

    public static UiContext Instance { get; } = new();

    public override SynchronizationContext CreateCopy() => this;

    public override void Post(SendOrPostCallback d, object? state)
    {
        lock (_posted)
        {
            _posted.Enqueue((d, state));
        }
    }

    /// <summary>Runs what is still posted, and takes the context off the calling thread.</summary>
    public void Uninstall()
    {
        Pump();
        SetSynchronizationContext(null);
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
