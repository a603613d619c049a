using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>Loaders that give ten times the key, and record their batches.</summary>
public abstract class DataLoaderTest : LoopTest
{
    protected List<int[]> Batches { get; } = [];

    protected Exception Error { get; } = new IOException("boom");

    protected static Promise<List<int>> Tens(IReadOnlyList<int> keys) => Promise.Resolve(keys.Select(key => key * 10).ToList());

    protected DataLoader<int, int> Loader(DataLoaderOptions<int> options = null) => Loader(Tens, options);

    protected DataLoader<int, int> Loader(Func<IReadOnlyList<int>, IThenable<IReadOnlyList<int>>> batch, DataLoaderOptions<int> options = null) =>
        new(
            keys =>
            {
                lock (Batches)
                {
                    Batches.Add([.. keys]);
                }

                return batch(keys);
            },
            options);

    protected void BatchesShouldBe(params int[][] expected)
    {
        Loop.RunUntilIdle();
        Batches.ShouldBe(expected);
    }
}
