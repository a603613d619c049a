namespace Promises;

// The events for rejections that nothing handles. RejectionReport decides when they are raised.
public partial class Promise
{
    private static long s_unhandledRejections;

    /// <summary>
    /// Raised once for a rejection that has no handler: on the loop that was current at the rejection, when it next
    /// goes idle, or after 60 drains in which it never did; or, with no loop, on the finalizer thread when the promise is collected, or as the process ends. Cancellation is not reported.
    /// </summary>
    /// <remarks>With no subscriber the reason goes to standard error. So does whatever a subscriber throws.</remarks>
    public static event EventHandler<RejectionEventArgs>? UnhandledRejection;

    /// <summary>Raised when a promise that was reported as unhandled gets a handler after all, on the thread that attaches it.</summary>
    /// <remarks>Whatever a subscriber throws goes to standard error.</remarks>
    public static event EventHandler<RejectionEventArgs>? RejectionHandled;

    internal static long UnhandledRejections => Interlocked.Read(ref s_unhandledRejections);

    /// <summary>Reports a failure that has no promise to reject and nobody to be thrown at.</summary>
    internal static void Report(Exception error) => Reject(error).SettledOutcome.Report?.Raise();

    internal static void RaiseUnhandledRejection(RejectionEventArgs rejection)
    {
        Interlocked.Increment(ref s_unhandledRejections);
        var isRecorded = UnhandledRejection is { } subscribers && Raise(subscribers, rejection);
        if (!isRecorded)
        {
            WriteError("Unhandled promise rejection", rejection.Reason, rejection.Origin);
        }
    }

    internal static void RaiseRejectionHandled(RejectionEventArgs rejection)
    {
        if (RejectionHandled is { } subscribers)
        {
            Raise(subscribers, rejection);
        }
    }

    /// <summary>Calls every subscriber. False if one threw, and so may not have recorded the rejection.</summary>
    private static bool Raise(EventHandler<RejectionEventArgs> subscribers, RejectionEventArgs rejection)
    {
        var succeeded = true;
        foreach (var subscriber in subscribers.GetInvocationList())
        {
            try
            {
                ((EventHandler<RejectionEventArgs>)subscriber)(rejection.Promise, rejection);
            }
            catch (Exception error)
            {
                succeeded = false;
                WriteError("A subscriber of a promise rejection event threw", error, null);
            }
        }

        return succeeded;
    }

    private static void WriteError(string heading, Exception error, string? origin)
    {
        try
        {
            Console.Error.WriteLine($"{heading}: {Reasons.Describe(error)}{(origin is null ? "" : Environment.NewLine)}{origin}");
        }
        catch (Exception)
        {
            // Standard error is closed or ToString threw. On the finalizer thread, throwing would end the process.
        }
    }
}
