using System.Collections.Concurrent;

namespace Promises.Tests;

/// <summary>Records the rejection events for the given reasons. The events are global, so it ignores those of other tests.</summary>
public sealed class RejectionLog : IDisposable
{
    private readonly Exception[] _reasons;

    public RejectionLog(params Exception[] reasons)
    {
        _reasons = reasons;
        Promise.UnhandledRejection += OnUnhandled;
        Promise.RejectionHandled += OnHandled;
    }

    public ConcurrentQueue<RejectionEventArgs> Unhandled { get; } = new();

    public ConcurrentQueue<RejectionEventArgs> Handled { get; } = new();

    public void Dispose()
    {
        Promise.UnhandledRejection -= OnUnhandled;
        Promise.RejectionHandled -= OnHandled;
    }

    private void OnUnhandled(object sender, RejectionEventArgs e) => Record(Unhandled, e);

    private void OnHandled(object sender, RejectionEventArgs e) => Record(Handled, e);

    private void Record(ConcurrentQueue<RejectionEventArgs> log, RejectionEventArgs e)
    {
        if (_reasons.Contains(e.Reason))
        {
            log.Enqueue(e);
        }
    }
}
