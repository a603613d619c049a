using Promises.Combinators;

namespace Promises.Benchmarks.Cases;

/// <summary>Doubles each number with at most eight under way, and gives the results in order.</summary>
internal abstract class Limiting(string name, string title) : Case(name, title, Count)
{
    private const int Count = 10_000;
    private const int Limit = 8;
    private const long Sum = (long)Count * (Count - 1);

    protected static Contender[] Compare(Func<int[], Func<int, CancellationToken, ValueTask>> storeIn, Func<int, CancellationToken, Promise<int>> map)
    {
        int[] numbers = [.. Enumerable.Range(0, Count)];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Limit };
        return
        [
            Baseline("Parallel.ForEachAsync", async () =>
            {
                var results = new int[Count];
                await Parallel.ForEachAsync(numbers, options, storeIn(results));
                Check(results.Sum(), Sum);
            }),
            OursInLoop(() => Oath.MapLimit(numbers, Limit, map), static results => Check(results.Sum(), Sum)),
        ];
    }
}

internal sealed class ReadyItems() : Limiting("limit-ready", "`MapLimit`, 10,000 items that finish at once")
{
    public override IEnumerable<Contender> Contenders() => Compare(
        static results => (item, _) =>
        {
            results[item] = item * 2;
            return default;
        },
        static (item, _) => Promise.Resolve(item * 2));
}

internal sealed class YieldingItems() : Limiting("limit-yield", "`MapLimit`, 10,000 items that yield")
{
    public override IEnumerable<Contender> Contenders() => Compare(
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
}
