using System.Diagnostics.CodeAnalysis;

namespace Promises;

/// <summary>
/// Watches a promise that was rejected with no handler. It is reported once: when the loop that was current goes
/// idle, or, with no loop, when the promise is collected.
/// </summary>
internal sealed class RejectionWatch(Promise promise, Exception reason) : IJob
{
    // Unhandled -> Handled, or Unhandled -> Reporting -> Reported -> Handled. A handler that comes during Reporting
    // goes straight to Handled and leaves RejectionHandled to the reporter, so that the two events keep their order.
    private const int Unhandled = 0, Reporting = 1, Reported = 2, Handled = 3;

    private int _state;

    // Cleared once handled, as the loop may hold this watch until it is idle.
    private Promise? _promise = promise;
    private Sentinel? _sentinel;

    public ExecutionContext? Context => null;

    public bool IsHandler => false;

    public bool IsObsolete => Volatile.Read(ref _state) == Handled;

    public void Start(Worker worker)
    {
        if (PromiseDiagnostics.TrackOrigins && _promise is { } rejected)
        {
            Origins.Forget(rejected);
        }

        if (worker.Scheduler is PromiseLoop loop)
        {
            loop.Queue!.EnqueueCheck(new(this, null, ExecutionContext.Capture()), worker);
        }
        else
        {
            _sentinel = new(this);
        }
    }

    public void Handle(Worker worker)
    {
        var before = IsObsolete ? Handled : Interlocked.Exchange(ref _state, Handled);
        if (before == Unhandled)
        {
            _promise = null;
            _sentinel?.Disarm();
        }
        else if (before == Reported)
        {
            worker.ResumeUserCode();
            Promise.RaiseRejectionHandled(new(_promise!, reason));
        }
    }

    public IJob? Run(object? state, Worker worker)
    {
        Report();
        return null;
    }

    public void MoveToPool(in Job job, Worker worker) => _sentinel = new(this);

    private void Report()
    {
        if (Interlocked.CompareExchange(ref _state, Reporting, Unhandled) != Unhandled)
        {
            return;
        }

        var rejection = new RejectionEventArgs(_promise!, reason);
        Promise.RaiseUnhandledRejection(rejection);
        if (Interlocked.CompareExchange(ref _state, Reported, Reporting) != Reporting)
        {
            Promise.RaiseRejectionHandled(rejection);
        }
    }

    /// <summary>Reachable only through the promise, so it is finalized when that is collected.</summary>
    private sealed class Sentinel(RejectionWatch watch)
    {
        ~Sentinel() => watch.Report();

        [SuppressMessage("Usage", "CA1816", Justification = "There is no resource, only a finalizer to call off.")]
        public void Disarm() => GC.SuppressFinalize(this);
    }
}
