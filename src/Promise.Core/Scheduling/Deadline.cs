using System.Diagnostics;

namespace Promises;

/// <summary>A moment on the monotonic clock. The default never comes, and costs no reading of the clock.</summary>
internal readonly struct Deadline
{
    private readonly long _timestamp;

    private Deadline(long timestamp) => _timestamp = timestamp;

    public bool Exists => _timestamp != 0;

    public bool HasPassed => _timestamp != 0 && Stopwatch.GetTimestamp() >= _timestamp;

    /// <summary>The time left, as <see cref="Monitor.Wait(object, int)"/> takes it.</summary>
    public int MillisecondsLeft => _timestamp == 0
        ? Timeout.Infinite
        : (int)Math.Clamp(Math.Ceiling((_timestamp - Stopwatch.GetTimestamp()) * 1000.0 / Stopwatch.Frequency), 0, int.MaxValue);

    public static Deadline After(TimeSpan time)
    {
        var ticks = time.TotalSeconds * Stopwatch.Frequency;
        return time == Timeout.InfiniteTimeSpan || ticks >= long.MaxValue / 2
            ? default
            : new(Stopwatch.GetTimestamp() + (long)Math.Max(ticks, 0));
    }
}
