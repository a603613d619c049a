using System.ComponentModel;
using BenchmarkDotNet.Attributes;
using Promises.Combinators;

namespace Promises.Benchmarks;

/// <summary>Doubles each number with at most eight under way, and gives the results in order.</summary>
public abstract class LimitCase : LoopCase
{
    protected const int Count = 10_000;
    protected const int Limit = 8;
    protected const long Sum = (long)Count * (Count - 1);

    protected int[] Items { get; } = [.. Enumerable.Range(0, Count)];

    protected ParallelOptions Options { get; } = new() { MaxDegreeOfParallelism = Limit };
}

[Description("MapLimit, 10,000 items that finish at once")]
public class ReadyItems : LimitCase
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Count, Description = "Parallel.ForEachAsync")]
    public async Task Baseline()
    {
        var results = new int[Count];
        await Parallel.ForEachAsync(Items, Options, (item, _) =>
        {
            results[item] = item * 2;
            return default;
        });
        Check(results.Sum(), Sum);
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Ours()
    {
        using var scope = Loop.Enter();
        Check(Drain(Oath.MapLimit(Items, Limit, static (item, _) => Promise.Resolve(item * 2))).Sum(), Sum);
    }
}

[Description("MapLimit, 10,000 items that yield")]
public class YieldingItems : LimitCase
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Count, Description = "Parallel.ForEachAsync")]
    public async Task Baseline()
    {
        var results = new int[Count];
        await Parallel.ForEachAsync(Items, Options, async (item, _) =>
        {
            await Task.Yield();
            results[item] = item * 2;
        });
        Check(results.Sum(), Sum);
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Ours()
    {
        using var scope = Loop.Enter();
        var results = Oath.MapLimit(Items, Limit, static async (item, _) =>
        {
            await Task.Yield();
            return item * 2;
        });
        Check(Drain(results).Sum(), Sum);
    }
}
