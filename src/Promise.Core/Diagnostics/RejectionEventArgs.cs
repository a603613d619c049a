namespace Promises;

/// <summary>The arguments of <see cref="Promise.UnhandledRejection"/> and <see cref="Promise.RejectionHandled"/>.</summary>
public sealed class RejectionEventArgs : EventArgs
{
    internal RejectionEventArgs(Promise promise, Exception reason)
    {
        Promise = promise;
        Reason = reason;
    }

    /// <summary>The rejected promise, which is the last of its chain.</summary>
    public Promise Promise { get; }

    /// <summary>Why it was rejected.</summary>
    public Exception Reason { get; }

    /// <summary>Where the promise was made, and the chain that led to it. Null unless <see cref="PromiseDiagnostics.TrackOrigins"/> was on.</summary>
    public string? Origin => PromiseDiagnostics.GetOrigin(Promise);
}
