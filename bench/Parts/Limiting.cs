using Promises.Combinators;

namespace Promises.Benchmarks.Parts;

/// <summary>Doubles each number with at most eight under way, and gives the results in order.</summary>
/// <param name="storeIn">Makes the baseline's body, which must put its result into the array itself.</param>
/// <param name="map">The same work for <c>MapLimit</c>.</param>
public abstract class Limiting(Func<int[], Func<int, CancellationToken, ValueTask>> storeIn, Func<int, CancellationToken, Promise<int>> map) : LoopCase
{
    protected const int Count = 10_000;
    private const int Limit = 8;
    private const long Sum = (long)Count * (Count - 1);

    private readonly int[] _numbers = [.. Enumerable.Range(0, Count)];
    private readonly ParallelOptions _options = new() { MaxDegreeOfParallelism = Limit };

    [Benchmark(Baseline = true, Description = "Parallel.ForEachAsync")]
    public async Task ForEachAsync()
    {
        var results = new int[Count];
        await Parallel.ForEachAsync(_numbers, _options, storeIn(results));
        Check(results.Sum(), Sum);
    }

    protected override void RunInLoop() => Check(Drain(Oath.MapLimit(_numbers, Limit, map)).Sum(), Sum);
}

[Row("`MapLimit`, 10,000 items that finish at once", Count)]
public class MapLimitReady() : Limiting(
    static results => (item, _) =>
    {
        results[item] = item * 2;
        return default;
    },
    static (item, _) => Promise.Resolve(item * 2));

[Row("`MapLimit`, 10,000 items that yield", Count)]
public class MapLimitYielding() : Limiting(
    static results => async (item, _) =>
    {
        await Task.Yield();
        results[item] = item * 2;
    },
    static async (item, _) =>
    {
        await Task.Yield();
        return item * 2;
    });
