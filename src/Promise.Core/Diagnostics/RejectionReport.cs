using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The report for a promise that was rejected with no handler. Unless a handler comes first, it is raised once: when the loop that was current goes
/// idle, or, with no loop, when the promise is collected or the process ends.
/// </summary>
internal sealed class RejectionReport(Promise promise, Exception reason) : IJob
{
    // Unhandled -> Handled, or Unhandled -> Reporting -> Reported -> Handled. A handler that comes during Reporting
    // goes straight to Handled and leaves RejectionHandled to the reporter, so that the two events keep their order.
    private const int Unhandled = 0, Reporting = 1, Reported = 2, Handled = 3;

    private int _state;

    // Cleared once handled, as the loop may hold this report until it is idle.
    private Promise? _promise = promise;
    private Sentinel? _sentinel;
    private ExecutionContext? _flow;

    // A report may be queued twice, and on Mono a flow can be used only once.
    public ExecutionContext? Flow => Interlocked.Exchange(ref _flow, null);

    public bool IsObsolete => Volatile.Read(ref _state) == Handled;

    /// <summary>Arranges for the report to be raised.</summary>
    public void Start(ThreadData thread)
    {
        if (PromiseDiagnostics.TrackOrigins && _promise is { } rejected)
        {
            Origins.Forget(rejected);
        }

        // A host may be gone before it is idle, so there the sentinel stands by too.
        var scheduler = thread.Scheduler;
        if (scheduler is not PromiseLoop)
        {
            _sentinel ??= new(this);
        }

        if (scheduler is PromiseLoop || (scheduler.Queue is not null && PromiseDiagnostics.ReportWhenIdle))
        {
            _flow = scheduler.CaptureFlow(thread);
            scheduler.Queue!.EnqueueIdle(new(this, null), IdleKind.Check, thread);
        }
    }

    /// <summary>Called when the promise gets a handler after all.</summary>
    public void Handle()
    {
        var before = IsObsolete ? Handled : Interlocked.Exchange(ref _state, Handled);
        if (before == Unhandled)
        {
            _promise = null;
            _flow = null;
            _sentinel?.Disarm();
        }
        else if (before == Reported)
        {
            Promise.RaiseRejectionHandled(new(_promise!, reason));
        }
    }

    public IJob? Run(object? state, ThreadData thread)
    {
        Raise();
        return null;
    }

    public bool MoveTo(PoolScheduler pool, object? state)
    {
        // The pool is never idle, so the report now waits for the promise to be collected.
        if (!IsObsolete)
        {
            _sentinel ??= new(this);
        }

        return false;
    }

    public void Raise()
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

        private readonly RejectionReport _report;

        static Sentinel()
        {
            Runtime.Attempt(static () => AppDomain.CurrentDomain.ProcessExit += ReportAll);
            Unloading.WhenBegun(static () =>
            {
                AppDomain.CurrentDomain.ProcessExit -= ReportAll;
                ReportAll(null, EventArgs.Empty);
            });
        }

        public Sentinel(RejectionReport report)
        {
            _report = report;
            Uninterruptible.Call(static sentinel => s_armed.Add((Sentinel)sentinel, null), this);
        }

        ~Sentinel() => _report.Raise();

        [SuppressMessage("Usage", "CA1816", Justification = "There is no resource, only a finalizer to call off.")]
        public void Disarm() => GC.SuppressFinalize(this);

        private static void ReportAll(object? sender, EventArgs e)
        {
            foreach (var entry in s_armed)
            {
                entry.Key._report.Raise();
            }
        }
    }
}
