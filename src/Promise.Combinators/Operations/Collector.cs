namespace Promises.Combinators;

/// <summary>Gathers what the items of a limiter or a mapper give, for the operation that it holds. One thread at a time calls it.</summary>
/// <typeparam name="TPromise">The type of the promise for the whole.</typeparam>
internal abstract class Collector<TPromise>(Operation<TPromise> operation)
    where TPromise : Promise
{
    public Operation<TPromise> Operation => operation;

    /// <summary>Takes the outcome of one item. They come in any order.</summary>
    public abstract void Add(long index, Promise settled);

    /// <summary>A fulfilled promise for the whole.</summary>
    public abstract TPromise Finish(long count);
}

/// <summary>The ways to gather.</summary>
internal static class Collect
{
    public static Collector<Promise> Nothing() => new Discarding();

    public static Collector<Promise<T[]>> Values<T>() => new InOrder<T>(static settled => ((Promise<T>)settled).Value);

    public static Collector<Promise<Settlement<T>[]>> Outcomes<T>() => new InOrder<Settlement<T>>(Settlements.Of<T>);

    public static Collector<Promise<Settlement[]>> Outcomes() => new InOrder<Settlement>(Settlements.Of);

    private sealed class Discarding() : Collector<Promise>(new Valueless())
    {
        public override void Add(long index, Promise settled)
        {
        }

        public override Promise Finish(long count) => Promise.Resolve();
    }

    private sealed class InOrder<T>(Func<Promise, T> read) : Collector<Promise<T[]>>(new Valued<T[]>())
    {
        private T[] _results = [];

        public override void Add(long index, Promise settled)
        {
            if (index >= _results.Length)
            {
                Array.Resize(ref _results, checked((int)Math.Max(index + 1, _results.Length * 2L)));
            }

            _results[index] = read(settled);
        }

        public override Promise<T[]> Finish(long count)
        {
            Array.Resize(ref _results, (int)count);
            return Promise.Resolve(_results);
        }
    }
}
