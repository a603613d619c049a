namespace Promises.Combinators;

/// <summary>The settings of a <see cref="DataLoader{TKey, TValue}"/>, which reads them once, when it is created.</summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
public sealed class DataLoaderOptions<TKey>
{
    /// <summary>The most keys in one call of the batch function: at least 1, and unlimited by default.</summary>
    public int MaxBatchSize { get; set; } = int.MaxValue;

    /// <summary>The most batches under way at once: at least 1, and unlimited by default. Further batches wait, in order.</summary>
    /// <remarks>A batch function that waits for a load of its own loader keeps its place meanwhile, so it needs a limit above its depth.</remarks>
    public int MaxConcurrentBatches { get; set; } = int.MaxValue;

    /// <summary>
    /// How long keys are gathered, on every scheduler, after the first that needs fetching: from zero, the default, to 49 days.
    /// It is for the pool, and for loads that come after I/O. A batch of <see cref="MaxBatchSize"/> keys does not wait for it to end.
    /// </summary>
    public TimeSpan Window { get; set; }

    /// <summary>The source of the timers for <see cref="Window"/>, or null for the system's.</summary>
    public TimeProvider? TimeProvider { get; set; }

    /// <summary>Whether a key is fetched once and remembered, as it is by default. If not, a batch may hold a key twice.</summary>
    public bool Cache { get; set; } = true;

    /// <summary>Says which keys are the same. It is called under the loader's lock, so it must not block or use the loader.</summary>
    public IEqualityComparer<TKey> Comparer { get; set; } = EqualityComparer<TKey>.Default;
}
