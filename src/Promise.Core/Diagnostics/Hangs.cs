namespace Promises;

/// <summary>Names the likely cause when <c>Get</c> times out. The commonest is a loop that nobody drains.</summary>
internal static class Hangs
{
    private const string Remedy = "Call its RunUntilIdle, or call Get where that loop is current.";

    /// <summary>A sentence to add to the message, with a space before it, or nothing.</summary>
    /// <param name="promise">What <c>Get</c> waited for.</param>
    /// <param name="drained">The queue that <c>Get</c> was draining itself, if any.</param>
    public static string Explain(Promise promise, JobQueue? drained)
    {
        bool IsNeglected(JobQueue? queue) => queue is { Turns: null, IsClosed: false, IsBeingDrained: false, HasJobs: true } && queue != drained;

        // The promise of a Then, or of an async method, knows where it is to run.
        if (IsNeglected((promise as IReaction)?.Scheduler?.Queue))
        {
            return $" Its handler waits in a PromiseLoop that has not been drained. {Remedy}";
        }

        // No other promise knows what it waits for, so this is a guess.
        return JobQueue.All.Any(IsNeglected) ? $" It may depend on a handler that waits in a PromiseLoop that has not been drained. {Remedy}" : "";
    }
}
