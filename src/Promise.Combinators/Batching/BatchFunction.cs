namespace Promises.Combinators;

#pragma warning disable CS8714 // A null key is refused before it reaches a dictionary.

/// <summary>A user's batch function, and the way to find each key's outcome in what it gives.</summary>
/// <param name="fetch">Calls the function.</param>
/// <param name="read">Checks a result against the number of keys, and gives the outcome for each position and key.</param>
internal sealed class BatchFunction<TKey, TValue>(
    Func<IReadOnlyList<TKey>, IThenable<object?>?> fetch, Func<object, int, Func<int, TKey, Settlement<TValue>>> read)
{
    public static BatchFunction<TKey, TValue> OfValues(Func<IReadOnlyList<TKey>, IThenable<IReadOnlyList<TValue>>?> batch) =>
        OfList(batch, static value => Settlement.Fulfilled(value));

    public static BatchFunction<TKey, TValue> OfSettlements(Func<IReadOnlyList<TKey>, IThenable<IReadOnlyList<Settlement<TValue>>>?> batch) =>
        OfList(batch, static outcome => outcome.State != PromiseState.Pending
            ? outcome
            : throw new InvalidOperationException("The batch function gave a default Settlement, which has neither a value nor a reason."));

    public static BatchFunction<TKey, TValue> OfDictionary(
        Func<IReadOnlyList<TKey>, IThenable<IReadOnlyDictionary<TKey, TValue>>?> batch, IEqualityComparer<TKey>? comparer, Func<TKey, TValue>? ifMissing) =>
        new(Guard.NotNull(batch), (result, _) =>
        {
            var found = (IReadOnlyDictionary<TKey, TValue>)result;
            Dictionary<TKey, TValue>? byComparer = null;
            return (_, key) => found.TryGetValue(key, out var value) || (byComparer ??= Rekey(found, comparer)).TryGetValue(key, out value)
                ? Settlement.Fulfilled(value)
                : ifMissing is not null
                    ? Settlement.Fulfilled(ifMissing(key))
                    : Settlement.Rejected<TValue>(new KeyNotFoundException($"The batch function gave no value for the key '{key}'."));
        });

    public IThenable<object?>? Fetch(TKey[] keys) => fetch(keys);

    /// <summary>Throws if the result does not fit the keys.</summary>
    public Func<int, TKey, Settlement<TValue>> Read(object? result, int count) =>
        read(result ?? throw new InvalidOperationException("The batch function gave null, where results for its keys are needed."), count);

    private static BatchFunction<TKey, TValue> OfList<TItem>(
        Func<IReadOnlyList<TKey>, IThenable<IReadOnlyList<TItem>>?> batch, Func<TItem, Settlement<TValue>> outcomeOf) =>
        new(Guard.NotNull(batch), (result, count) =>
        {
            var items = (IReadOnlyList<TItem>)result;
            return items.Count == count
                ? (index, _) => outcomeOf(items[index])
                : throw new InvalidOperationException(
                    $"The batch function must give one result for each key, in the order of the keys, but it gave {items.Count} for {count}.");
        });

    // A source may answer "alice" with "Alice", in a dictionary that does not know the loader's comparer.
    private static Dictionary<TKey, TValue> Rekey(IReadOnlyDictionary<TKey, TValue> found, IEqualityComparer<TKey>? comparer)
    {
        var copy = new Dictionary<TKey, TValue>(comparer);
        if (comparer is not null && comparer != EqualityComparer<TKey>.Default)
        {
            foreach (var (key, value) in found)
            {
                copy.TryAdd(key, value);
            }
        }

        return copy;
    }
}
