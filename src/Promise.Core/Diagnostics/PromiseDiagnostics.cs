namespace Promises;

/// <summary>Opt-in help with finding where a rejection or a hang comes from.</summary>
public static class PromiseDiagnostics
{
    private static bool s_trackOrigins;

    /// <summary>Whether each new promise records the line that made it. Off by default.</summary>
    /// <remarks>
    /// While it is on, each promise costs a stack trace, and pending promises are kept alive so that
    /// <see cref="GetPending"/> can show even those that nothing can settle any more. Turning it off lets them go.
    /// </remarks>
    public static bool TrackOrigins
    {
        get => s_trackOrigins;
        set
        {
            s_trackOrigins = value;
            if (!value)
            {
                Origins.ForgetAll();
            }
        }
    }

    /// <summary>
    /// Whether UI threads and other serial hosts report an unhandled rejection when their queue goes idle, as a loop does. Off by
    /// default, because a promise that is stored now and awaited after a later event would be reported too.
    /// </summary>
    public static bool ReportWhenIdle { get; set; }

    /// <summary>The promises made since <see cref="TrackOrigins"/> was turned on that are still pending, oldest first.</summary>
    public static IReadOnlyList<Promise> GetPending() => Origins.Pending();

    /// <summary>
    /// The line that made a promise, then a line for each promise before it in its chain. Null if it was made while
    /// <see cref="TrackOrigins"/> was off.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="promise"/> is null.</exception>
    public static string? GetOrigin(Promise promise) => Origins.Describe(Guard.NotNull(promise));
}
