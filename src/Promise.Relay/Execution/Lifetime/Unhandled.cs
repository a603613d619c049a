namespace Promises.Relay;

/// <summary>The last resort for a failure that can be neither thrown at a caller nor logged.</summary>
internal static class Unhandled
{
    /// <summary>Reports a failure as an unhandled rejection, inside this call.</summary>
    public static void Report(Exception error)
    {
        // A loop reports when it goes idle. With no loop, the report would wait until the promise is collected.
        using var loop = new PromiseLoop();
        using (loop.Enter())
        {
            Promise.Reject(error);
        }

        loop.RunUntilIdle();
    }
}
