using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>
/// The state of a settled promise. It holds no value, so all fulfilled promises share one, and a rejection
/// passes down a chain with no allocation and no throw.
/// </summary>
internal sealed class Outcome
{
    public static readonly Outcome Fulfilled = new(null, null, null);

    /// <summary>Fulfilled, with one handler queued or running on the pool and none behind it.</summary>
    public static readonly Outcome FulfilledInTurn = new(null, null, null);

    private Outcome(ExceptionDispatchInfo? failure, RejectionWatch? watch, Backlog? backlog) =>
        (Failure, Watch, Backlog) = (failure, watch, backlog);

    /// <summary>The reason, with the stack trace that it had when it was given. Null if fulfilled.</summary>
    public ExceptionDispatchInfo? Failure { get; }

    /// <summary>Set if the promise had no handler when it was rejected.</summary>
    public RejectionWatch? Watch { get; }

    /// <summary>Set while handlers are being handed out or are taking turns on the pool.</summary>
    public Backlog? Backlog { get; }

    public bool IsFulfilled => Failure is null;

    public Exception Reason => Failure!.SourceException;

    /// <summary>The same outcome without what belongs to one promise, to settle another with.</summary>
    public Outcome Shared => IsFulfilled ? Fulfilled : Watch is null && Backlog is null ? this : new(Failure, null, null);

    /// <summary>A null reason is carried like any other reason that is no exception, since refusing it would lose the rejection.</summary>
    public static Outcome Rejected(object? reason) =>
        new(ExceptionDispatchInfo.Capture(reason as Exception ?? new RejectionException(reason)), null, null);

    /// <summary>This outcome, for a promise that has no handler. Cancellation is not reported.</summary>
    public Outcome WatchedFor(Promise promise) => IsFulfilled || Reason is OperationCanceledException ? this : new(Failure, new(promise, Reason), null);

    public Outcome With(Backlog backlog) => new(Failure, Watch, backlog);
}
