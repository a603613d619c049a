namespace Promises.Combinators;

/// <summary>
/// Runs the later jobs of a <see cref="VirtualRun"/> that has failed. The caller has the first failure, so what these throw is reported
/// as an unhandled rejection.
/// </summary>
/// <remarks>
/// Disposing the loop would send its jobs to the pool, where a failure that reaches a <c>Done</c> ends the process. So the loop stays open.
/// It does not say when a job comes, so a real timer drains it, less often the longer it stays empty.
/// </remarks>
internal static class FailedLoop
{
    private static readonly TimeSpan s_shortestPause = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan s_longestPause = TimeSpan.FromSeconds(1);

    /// <summary>Runs one job if there is one, then more until none is left, one throws or the time is up.</summary>
    /// <returns>Whether it ran any.</returns>
    public static bool RunJobs(PromiseLoop loop, TimeSpan budget)
    {
        try
        {
            return loop.RunFor(budget) > 0;
        }
        catch (Exception error)
        {
            // A rejection that is made in the loop is reported by the next drain, and not only once it is collected.
            using var entered = loop.Enter();
            Promise.Reject(error);
            return true;
        }
    }

    public static void KeepDraining(PromiseLoop loop) => ThreadPool.UnsafeQueueUserWorkItem(static loop => _ = DrainForever((PromiseLoop)loop!), loop);

    private static async Task DrainForever(PromiseLoop loop)
    {
        var pause = s_shortestPause;
        while (true)
        {
            if (RunJobs(loop, s_longestPause))
            {
                pause = s_shortestPause;
            }
            else
            {
                await Task.Delay(pause).ConfigureAwait(false);
                pause = pause * 2 < s_longestPause ? pause * 2 : s_longestPause;
            }
        }
    }
}
