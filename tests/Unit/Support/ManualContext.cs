using System.Collections.Concurrent;

namespace Promises.Tests;

/// <summary>A single-threaded context, like a window's, that the test pumps by hand.</summary>
public sealed class ManualContext : SynchronizationContext
{
    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object State)> _posted = new();

    public int Posted => _posted.Count;

    public override void Post(SendOrPostCallback d, object state) => _posted.Enqueue((d, state));

    public bool PumpOne()
    {
        if (!_posted.TryDequeue(out var next))
        {
            return false;
        }

        next.Callback(next.State);
        return true;
    }

    public void Pump()
    {
        while (PumpOne())
        {
        }
    }
}
