using GraphQL.DataLoader;
using GreenDonut;
using Promises.Combinators;

namespace Promises.Benchmarks.Parts;

/// <summary>A new loader, one load a key, one batch that answers by position, and every value awaited.</summary>
[Row("`DataLoader`, 10,000 keys", Keys)]
public class Loading : LoopCase
{
    private const int Keys = 10_000;
    private const long Sum = (long)Keys * (Keys - 1);

    [Benchmark(Description = "GreenDonut")]
    public async Task WithGreenDonut()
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

    [Benchmark(Baseline = true, Description = "GraphQL.DataLoader")]
    public async Task WithGraphQL()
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

    protected override void RunInLoop() => Check(Drain(WithOurs()), Sum);

    private static async Promise<long> WithOurs()
    {
        var loader = new DataLoader<int, int>(static keys => Promise.Resolve(keys.Select(static key => key * 2).ToArray()));
        var loads = new Promise<int>[Keys];
        for (var key = 0; key < Keys; key++)
        {
            loads[key] = loader.Load(key);
        }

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
