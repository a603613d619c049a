using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>
/// The state of a settled promise. It holds no value, so all fulfilled promises share one. A rejection's is shared too, and so
/// passes down a chain with no allocation and no throw.
/// </summary>
internal sealed class Outcome
{
    public static readonly Outcome Fulfilled = new(null, null, null);

    /// <summary>Fulfilled, with one handler queued or running on the pool and none in line behind it (see <see cref="PoolLine"/>).</summary>
    public static readonly Outcome FulfilledAndPoolBusy = new(null, null, null);

    private Outcome(ExceptionDispatchInfo? failure, RejectionReport? report, Backlog? backlog)
    {
        Failure = failure;
        Report = report;
        Backlog = backlog;
    }

    /// <summary>The reason, with the stack trace that it had when it was given. Null if fulfilled.</summary>
    public ExceptionDispatchInfo? Failure { get; }

    /// <summary>Set if the promise had no handler when it was rejected.</summary>
    public RejectionReport? Report { get; }

    /// <summary>Set while the promise's handlers are being dispatched, or stand in line for the pool.</summary>
    public Backlog? Backlog { get; }

    public bool IsFulfilled => Failure is null;

    public Exception Reason => Failure!.SourceException;

    /// <summary>The same outcome without what belongs to one promise, to settle another with.</summary>
    public Outcome Shared
    {
        get
        {
            if (IsFulfilled)
            {
                return Fulfilled;
            }

            return Report is null && Backlog is null ? this : new(Failure, null, null);
        }
    }

    /// <summary>A null reason is wrapped like any other that is no exception, since refusing it would lose the rejection.</summary>
    public static Outcome Rejected(object? reason) =>
        new(ExceptionDispatchInfo.Capture(reason as Exception ?? new RejectionException(reason)), null, null);

    /// <summary>This outcome for a promise that has no handler: a rejection gains a report, unless it is a cancellation.</summary>
    public Outcome AsUnhandled(Promise promise) =>
        IsFulfilled || Reasons.AsCancellation(Reason) is not null ? this : new(Failure, new(promise, Reason), null);

    public Outcome With(Backlog backlog) => new(Failure, Report, backlog);
}
