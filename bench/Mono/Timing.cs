using System.Diagnostics;
using System.Reflection;

namespace Promises.Benchmarks;

/// <summary>The samples of one benchmark on Mono. Times are in nanoseconds, and figures are for one run of the work.</summary>
internal sealed class Timing(Type type, MethodInfo benchmark)
{
    // Long enough to take in its share of garbage collections.
    private const double SampleNanoseconds = 50e6;

    // Mono compiles a method once, so these only have to find how many runs fill a sample.
    private const int SizingRounds = 3;
    private const int LeastRounds = 5;
    private const double SecondsEach = 1;

    private readonly List<(double Time, double Bytes)> _samples = [];
    private int _runsPerSample = 1;

    public string Contender => Peers.ContenderOf(benchmark);

    public double Time => MedianOf(_samples.Select(static sample => sample.Time));

    public double Bytes => MedianOf(_samples.Select(static sample => sample.Bytes));

    /// <summary>Samples the contenders in rotation, so that a slow spell of the machine falls on all alike.</summary>
    public static void Interleave(Timing[] timings)
    {
        Array.ForEach(timings, static timing => timing.SizeSamples());

        var measuring = Stopwatch.StartNew();
        for (var round = 0; round < LeastRounds || measuring.Elapsed.TotalSeconds < SecondsEach * timings.Length; round++)
        {
            // Back and forth, so that none always runs in the wake of the same other.
            for (var i = 0; i < timings.Length; i++)
            {
                timings[round % 2 == 0 ? i : timings.Length - 1 - i].Sample();
            }
        }
    }

    /// <summary>Each sample is set up anew, because the contenders share this thread and each leaves its own context there.</summary>
    public void Sample()
    {
        var instance = Activator.CreateInstance(type);
        var run = (Action)benchmark.CreateDelegate(typeof(Action), instance);
        Call<GlobalSetupAttribute>(instance);

        // The first run grows the queues. That does not count for a long program, and would show in the bytes of a short one.
        if (_runsPerSample > 1)
        {
            run();
        }

        var bytesBefore = GC.GetAllocatedBytesForCurrentThread();
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < _runsPerSample; i++)
        {
            run();
        }

        var nanoseconds = (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency;
        double bytes = GC.GetAllocatedBytesForCurrentThread() - bytesBefore;
        _samples.Add((nanoseconds / _runsPerSample, bytes / _runsPerSample));
        Call<GlobalCleanupAttribute>(instance);
    }

    private static double MedianOf(IEnumerable<double> values)
    {
        var sorted = values.OrderBy(static value => value).ToList();
        return sorted[sorted.Count / 2];
    }

    private void SizeSamples()
    {
        for (var round = 0; round < SizingRounds; round++)
        {
            Sample();
            _runsPerSample = (int)Math.Clamp(SampleNanoseconds / _samples[^1].Time, 1, 1e7);
        }

        _samples.Clear();
    }

    /// <summary>Picks a set-up or clean-up as BenchmarkDotNet does: the one that targets this benchmark, or else the one with no target.</summary>
    private void Call<TAttribute>(object instance)
        where TAttribute : TargetedAttribute
    {
        MethodInfo? Find(Func<string[], bool> matches) =>
            type.GetMethods().SingleOrDefault(method => method.GetCustomAttribute<TAttribute>() is { } attribute && matches(attribute.Targets));

        var found = Find(targets => targets.Contains(benchmark.Name)) ?? Find(static targets => targets.Length == 0);
        found?.Invoke(instance, null);
    }
}
