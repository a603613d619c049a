namespace Promises.Combinators;

/// <summary>Says which failures are reported as unhandled rejections.</summary>
internal static class Rejections
{
    /// <summary>Makes a rejection of the promise, past or future, count as handled. It queues no job.</summary>
    public static void MarkHandled(Promise promise) => Promise.Any(Promise.Resolve(), promise);

    /// <inheritdoc cref="MarkHandled(Promise)"/>
    public static void MarkHandled(IEnumerable<Promise> promises) => Promise.Any(promises.Prepend(Promise.Resolve()));

    /// <summary>Reports a failure that has no caller to be thrown at and no promise left to reject.</summary>
    public static void Report(Exception error) => Promise.Reject(error);
}
