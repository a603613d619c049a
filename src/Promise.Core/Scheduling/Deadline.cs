using System.Diagnostics;

namespace Promises;

/// <summary>A moment on a monotonic clock. The default value never comes, and costs no reading of a clock.</summary>
internal readonly struct Deadline
{
    private readonly Clock _clock;
    private readonly long _moment;

    private Deadline(Clock clock, long moment)
    {
        _clock = clock;
        _moment = moment;
    }

    private enum Clock
    {
        None,
        Precise,
        Rough,
    }

    public bool Exists => _clock != Clock.None;

    public bool HasPassed => _clock switch
    {
        Clock.None => false,
        Clock.Precise => Stopwatch.GetTimestamp() >= _moment,

        // The rough clock wraps round, which a subtraction of ints allows for.
        _ => Environment.TickCount - (int)_moment >= 0,
    };

    /// <summary>The time left of a deadline from <see cref="After"/>, as <see cref="Monitor.Wait(object, int)"/> takes it.</summary>
    public int MillisecondsLeft
    {
        get
        {
            if (_clock == Clock.None)
            {
                return Timeout.Infinite;
            }

            var left = (_moment - Stopwatch.GetTimestamp()) * 1000.0 / Stopwatch.Frequency;
            return (int)Math.Clamp(Math.Ceiling(left), 0, int.MaxValue);
        }
    }

    public static Deadline After(TimeSpan time)
    {
        var ticks = time.TotalSeconds * Stopwatch.Frequency;
        var neverComes = time == Timeout.InfiniteTimeSpan || ticks >= long.MaxValue / 2;
        return neverComes ? default : new(Clock.Precise, Stopwatch.GetTimestamp() + (long)Math.Max(ticks, 0));
    }

    /// <summary>A deadline that may be 16 ms off, on a clock that is cheap enough to read after every job.</summary>
    public static Deadline RoughlyAfter(int milliseconds) => new(Clock.Rough, Environment.TickCount + milliseconds);
}
