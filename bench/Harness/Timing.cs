using System.Diagnostics;

namespace Promises.Benchmarks;

/// <summary>The samples of one contender. Times are in nanoseconds, and figures are for one run of the work.</summary>
internal sealed class Timing(Contender contender)
{
    // Long enough to take in its share of garbage collections.
    private const double SampleSeconds = 0.05;

    // Short, so that the loop round the work is itself called often enough for .NET to optimise it.
    private const double WarmUpSampleSeconds = 0.002;
    private const double WarmUpSeconds = 0.35;
    private const double LeastWarmUpSeconds = 1;

    private readonly List<(double Time, double Bytes)> _samples = [];
    private int _times = 1;

    public string Name => contender.Name;

    public double Median => MedianOf(static sample => sample.Time);

    public double Least => _samples.Min(static sample => sample.Time);

    public double Bytes => MedianOf(static sample => sample.Bytes);

    /// <summary>Has the contenders take turns, so that a slow spell of the machine falls on all alike.</summary>
    public static void Interleave(Timing[] timings, double seconds)
    {
        var warmUp = Stopwatch.StartNew();
        TakeTurns(timings, WarmUpSampleSeconds, round => round < 3 || warmUp.Elapsed.TotalSeconds < Math.Max(LeastWarmUpSeconds, WarmUpSeconds * timings.Length));
        Array.ForEach(timings, static timing => timing.StartOver());

        var measuring = Stopwatch.StartNew();
        TakeTurns(timings, null, round => round < 7 || measuring.Elapsed.TotalSeconds < seconds * timings.Length);
    }

    public void Sample()
    {
        var bytes = Runtime.AllocatedBytes;
        var start = Stopwatch.GetTimestamp();
        contender.Run(_times);
        var ticks = Stopwatch.GetTimestamp() - start;
        bytes = Runtime.AllocatedBytes - bytes;
        _samples.Add((ticks * 1e9 / Stopwatch.Frequency / _times, (double)bytes / _times));
    }

    private static void TakeTurns(Timing[] timings, double? resizeTo, Func<int, bool> goesOn)
    {
        for (var round = 0; goesOn(round); round++)
        {
            for (var i = 0; i < timings.Length; i++)
            {
                // Back and forth, so that none always runs in the wake of the same other.
                var timing = timings[round % 2 == 0 ? i : timings.Length - 1 - i];
                timing.Sample();
                if (resizeTo is { } seconds)
                {
                    timing._times = TimesIn(seconds, timing._samples[^1].Time);
                }
            }
        }
    }

    private static int TimesIn(double seconds, double time) => (int)Math.Clamp(seconds * 1e9 / time, 1, 1e8);

    private void StartOver()
    {
        _samples.RemoveRange(0, _samples.Count / 2);
        _times = TimesIn(SampleSeconds, Median);
        _samples.Clear();
    }

    private double MedianOf(Func<(double Time, double Bytes), double> figure) =>
        _samples.Select(figure).OrderBy(static value => value).ElementAt(_samples.Count / 2);
}
