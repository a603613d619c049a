using System.ComponentModel;
using BenchmarkDotNet.Attributes;
using GraphQL.DataLoader;
using GreenDonut;
using Promises.Combinators;

namespace Promises.Benchmarks;

/// <summary>A new loader, one load a key, one batch that answers by position, and every value awaited.</summary>
[Description("DataLoader, 10,000 keys")]
public class Loading : LoopCase
{
    private const int Keys = 10_000;
    private const long Sum = (long)Keys * (Keys - 1);

    [Benchmark(Baseline = true, OperationsPerInvoke = Keys, Description = "GreenDonut")]
    public async Task Baseline()
    {
        var scheduler = new HeldBatch();
        var loader = new Donut(scheduler);
        var loads = new Task<int>[Keys];
        for (var key = 0; key < Keys; key++)
        {
            loads[key] = loader.LoadAsync(key);
        }

        await scheduler.Batch!.DispatchAsync();
        long sum = 0;
        foreach (var load in loads)
        {
            sum += await load;
        }

        Check(sum, Sum);
    }

    [Benchmark(OperationsPerInvoke = Keys, Description = "GraphQL.DataLoader")]
    public async Task SecondBaseline()
    {
        var loader = new GraphQLLoader();
        var loads = new IDataLoaderResult<int>[Keys];
        for (var key = 0; key < Keys; key++)
        {
            loads[key] = loader.LoadAsync(key);
        }

        long sum = 0;
        foreach (var load in loads)
        {
            sum += await load.GetResultAsync();
        }

        Check(sum, Sum);
    }

    [Benchmark(OperationsPerInvoke = Keys)]
    public void Ours()
    {
        using var scope = Loop.Enter();
        var loader = new DataLoader<int, int>(static keys => Promise.Resolve(keys.Select(static key => key * 2).ToArray()));
        var loads = new Promise<int>[Keys];
        for (var key = 0; key < Keys; key++)
        {
            loads[key] = loader.Load(key);
        }

        Check(Drain(SumOf(loads)), Sum);
    }

    private static async Promise<long> SumOf(Promise<int>[] loads)
    {
        long sum = 0;
        foreach (var load in loads)
        {
            sum += await load;
        }

        return sum;
    }

    private sealed class HeldBatch : IBatchScheduler
    {
        public Batch? Batch { get; private set; }

        public void Schedule(Batch batch) => Batch = Batch is null ? batch : throw new InvalidOperationException("There should be one batch.");
    }

    private sealed class Donut(IBatchScheduler scheduler)
        : GreenDonut.DataLoaderBase<int, int>(scheduler, new() { MaxBatchSize = Keys, Cache = new PromiseCache(Keys) })
    {
        protected override ValueTask FetchAsync(
            IReadOnlyList<int> keys, Memory<Result<int>> results, DataLoaderFetchContext<int> context, CancellationToken cancellationToken)
        {
            for (var i = 0; i < keys.Count; i++)
            {
                results.Span[i] = keys[i] * 2;
            }

            return default;
        }
    }

    private sealed class GraphQLLoader : GraphQL.DataLoader.DataLoaderBase<int, int>
    {
        protected override Task FetchAsync(IEnumerable<DataLoaderPair<int, int>> list, CancellationToken cancellationToken)
        {
            foreach (var pair in list)
            {
                pair.SetResult(pair.Key * 2);
            }

            return Task.CompletedTask;
        }
    }
}
