using System.Diagnostics;

namespace Promises.Combinators;

#pragma warning disable CS8714 // A null key is refused before it reaches a dictionary.

/// <summary>A user's batch function, and the way to find each key's outcome in what it gives. It lets one loader serve every kind of function.</summary>
/// <param name="fetch">Calls the function.</param>
/// <param name="read">Checks a result against the number of keys, and gives the outcome for each position and key.</param>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class BatchFunction<TKey, TValue>(
    Func<IReadOnlyList<TKey>, IThenable<object?>?> fetch, Func<object, int, Func<int, TKey, Settlement<TValue>>> read)
{
    public static BatchFunction<TKey, TValue> OfValues(Func<IReadOnlyList<TKey>, IThenable<IReadOnlyList<TValue>>?> batch) =>
        OfList(batch, Settlement.Fulfilled);

    public static BatchFunction<TKey, TValue> OfSettlements(Func<IReadOnlyList<TKey>, IThenable<IReadOnlyList<Settlement<TValue>>>?> batch) =>
        OfList(batch, RefuseDefault);

    public static BatchFunction<TKey, TValue> OfDictionary(
        Func<IReadOnlyList<TKey>, IThenable<IReadOnlyDictionary<TKey, TValue>>?> batch, IEqualityComparer<TKey>? comparer, Func<TKey, TValue>? ifMissing) =>
        new(Guard.NotNull(batch), (result, _) => new ValuesByKey((IReadOnlyDictionary<TKey, TValue>)result, comparer, ifMissing).OutcomeOf);

    public Promise<object?> Fetch(TKey[] keys) => Promise.Resolve(fetch(keys));

    /// <summary>Throws if the result does not fit the keys.</summary>
    public Func<int, TKey, Settlement<TValue>> Read(object? result, int count) =>
        read(result ?? throw new InvalidOperationException("The batch function gave null, where results for its keys are needed."), count);

    private static BatchFunction<TKey, TValue> OfList<TItem>(
        Func<IReadOnlyList<TKey>, IThenable<IReadOnlyList<TItem>>?> batch, Func<TItem, Settlement<TValue>> outcomeOf)
    {
        return new(Guard.NotNull(batch), ReadList);

        [StackTraceHidden, DebuggerNonUserCode]
        Func<int, TKey, Settlement<TValue>> ReadList(object result, int count)
        {
            var items = (IReadOnlyList<TItem>)result;
            if (items.Count != count)
            {
                throw new InvalidOperationException(
                    $"The batch function must give one result for each key, in the order of the keys, but it gave {items.Count} for {count}.");
            }

            return [StackTraceHidden, DebuggerNonUserCode] (index, _) => outcomeOf(items[index]);
        }
    }

    private static Settlement<TValue> RefuseDefault(Settlement<TValue> outcome) => outcome.State != PromiseState.Pending
        ? outcome
        : throw new InvalidOperationException("The batch function gave a default Settlement, which has neither a value nor a reason.");

    /// <summary>The dictionary that one batch gave.</summary>
    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class ValuesByKey(IReadOnlyDictionary<TKey, TValue> found, IEqualityComparer<TKey>? comparer, Func<TKey, TValue>? ifMissing)
    {
        private Dictionary<TKey, TValue>? _byComparer;

        public Settlement<TValue> OutcomeOf(int _, TKey key)
        {
            if (found.TryGetValue(key, out var value))
            {
                return Settlement.Fulfilled(value);
            }

            // A source may answer "alice" with "Alice", in a dictionary that does not know the loader's comparer.
            _byComparer ??= CopyWithComparer();
            if (_byComparer.TryGetValue(key, out value))
            {
                return Settlement.Fulfilled(value);
            }

            return ifMissing is null
                ? Settlement.Rejected<TValue>(new KeyNotFoundException($"The batch function gave no value for the key '{key}'."))
                : Settlement.Fulfilled(ifMissing(key));
        }

        /// <summary>Empty for the default comparer, which would find nothing new.</summary>
        private Dictionary<TKey, TValue> CopyWithComparer()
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
}
