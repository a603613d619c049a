namespace Promises.Combinators;

/// <summary>The settings of a <see cref="DataLoader{TKey, TValue}"/>, which reads them once, when it is created.</summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
public sealed class DataLoaderOptions<TKey>
{
    /// <summary>The most keys in one call of the batch function: at least 1, and unlimited by default.</summary>
    public int MaxBatchSize { get; set; } = int.MaxValue;

    /// <summary>Whether a key is fetched once and remembered, as it is by default. If not, a batch may hold a key twice.</summary>
    public bool Cache { get; set; } = true;

    /// <summary>Says which keys are the same. It is called under the loader's lock, so it must not block or use the loader.</summary>
    public IEqualityComparer<TKey> Comparer { get; set; } = EqualityComparer<TKey>.Default;
}
