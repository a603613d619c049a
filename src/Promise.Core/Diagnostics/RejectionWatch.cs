using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// Watches a promise that was rejected with no handler. It is reported once: when the loop that was current goes
/// idle, or, with no loop, when the promise is collected or the process ends.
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
    private ExecutionContext? _flow;

    // A watch may be queued twice, and on Mono a flow can be used only once.
    public ExecutionContext? Flow => Interlocked.Exchange(ref _flow, null);

    public bool IsHandler => false;

    public bool IsObsolete => Volatile.Read(ref _state) == Handled;

    public void Start(Frame frame)
    {
        if (PromiseDiagnostics.TrackOrigins && _promise is { } rejected)
        {
            Origins.Forget(rejected);
        }

        // A host may be gone before it is idle, so there the sentinel stands by too.
        var scheduler = frame.Scheduler;
        if (scheduler is not PromiseLoop)
        {
            _sentinel ??= new(this);
        }

        if (scheduler is PromiseLoop || (scheduler.Queue is not null && PromiseDiagnostics.ReportWhenIdle))
        {
            _flow = scheduler.CaptureFlow();
            scheduler.Queue!.EnqueueCheck(new(this, null), frame);
        }
    }

    public void Handle()
    {
        var before = IsObsolete ? Handled : Interlocked.Exchange(ref _state, Handled);
        if (before == Unhandled)
        {
            (_promise, _flow) = (null, null);
            _sentinel?.Disarm();
        }
        else if (before == Reported)
        {
            Promise.RaiseRejectionHandled(new(_promise!, reason));
        }
    }

    public IJob? Run(object? state, Frame frame)
    {
        Report();
        return null;
    }

    public bool MoveTo(PoolScheduler pool, object? state)
    {
        _sentinel ??= IsObsolete ? null : new(this);
        return false;
    }

    public void Report()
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
    private sealed class Sentinel
    {
        // Nothing is finalized when the process ends, so those still alive then are found here.
        private static readonly ConditionalWeakTable<Sentinel, object?> s_armed = new();

        private readonly RejectionWatch _watch;

        static Sentinel()
        {
            AppDomain.CurrentDomain.ProcessExit += ReportAll;
            Platform.OnUnloading(static () =>
            {
                AppDomain.CurrentDomain.ProcessExit -= ReportAll;
                ReportAll(null, EventArgs.Empty);
            });
        }

        public Sentinel(RejectionWatch watch)
        {
            _watch = watch;
            s_armed.Add(this, null);
        }

        ~Sentinel() => _watch.Report();

        [SuppressMessage("Usage", "CA1816", Justification = "There is no resource, only a finalizer to call off.")]
        public void Disarm() => GC.SuppressFinalize(this);

        private static void ReportAll(object? sender, EventArgs e)
        {
            foreach (var entry in s_armed)
            {
                entry.Key._watch.Report();
            }
        }
    }
}
