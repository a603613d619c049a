using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Makes loaders from batch functions that give a task, a dictionary, or an outcome for each key.</summary>
[StackTraceHidden, DebuggerNonUserCode]
public static class DataLoader
{
    private static readonly AsyncLocal<IBatchGate?> s_gate = new();

    /// <summary>What decides when the batches of the loads made from here on run, or null, the default. It flows as an <c>AsyncLocal</c> does.</summary>
    public static IBatchGate? Gate
    {
        get => s_gate.Value;
        set => s_gate.Value = value;
    }

    /// <include file="../Docs.xml" path="docs/FromTask/*"/>
    [OverloadResolutionPriority(1)]
    public static DataLoader<TKey, TValue> FromTask<TKey, TValue>(
        Func<IReadOnlyList<TKey>, Task<IReadOnlyList<TValue>>> batch, DataLoaderOptions<TKey>? options = null) =>
        new(BatchFunction<TKey, TValue>.OfValues(Promised(batch)), options);

    /// <include file="../Docs.xml" path="docs/FromTask/*"/>
    public static DataLoader<TKey, TValue> FromTask<TKey, TValue>(
        in Func<IReadOnlyList<TKey>, Task<List<TValue>>> batch, DataLoaderOptions<TKey>? options = null) =>
        new(BatchFunction<TKey, TValue>.OfValues(Promised(batch)), options);

    /// <include file="../Docs.xml" path="docs/FromTask/*"/>
    public static DataLoader<TKey, TValue> FromTask<TKey, TValue>(
        in Func<IReadOnlyList<TKey>, Task<TValue[]>> batch, DataLoaderOptions<TKey>? options = null) =>
        new(BatchFunction<TKey, TValue>.OfValues(Promised(batch)), options);

    /// <include file="../Docs.xml" path="docs/FromDictionary/*"/>
    [OverloadResolutionPriority(1)]
    public static DataLoader<TKey, TValue> FromDictionary<TKey, TValue>(
        Func<IReadOnlyList<TKey>, Promise<IReadOnlyDictionary<TKey, TValue>>> batch, DataLoaderOptions<TKey>? options = null,
        Func<TKey, TValue>? ifMissing = null) =>
        new(BatchFunction<TKey, TValue>.OfDictionary(batch, options?.Comparer, ifMissing), options);

    /// <include file="../Docs.xml" path="docs/FromDictionary/*"/>
    public static DataLoader<TKey, TValue> FromDictionary<TKey, TValue>(
        in Func<IReadOnlyList<TKey>, IThenable<IReadOnlyDictionary<TKey, TValue>>> batch, DataLoaderOptions<TKey>? options = null,
        Func<TKey, TValue>? ifMissing = null) =>
        new(BatchFunction<TKey, TValue>.OfDictionary(batch, options?.Comparer, ifMissing), options);

    /// <include file="../Docs.xml" path="docs/FromDictionary/*"/>
    public static DataLoader<TKey, TValue> FromDictionary<TKey, TValue>(
        in Func<IReadOnlyList<TKey>, Task<Dictionary<TKey, TValue>>> batch, DataLoaderOptions<TKey>? options = null,
        Func<TKey, TValue>? ifMissing = null)
        where TKey : notnull =>
        new(BatchFunction<TKey, TValue>.OfDictionary(Promised(batch), options?.Comparer, ifMissing), options);

    /// <include file="../Docs.xml" path="docs/FromSettlements/*"/>
    [OverloadResolutionPriority(1)]
    public static DataLoader<TKey, TValue> FromSettlements<TKey, TValue>(
        Func<IReadOnlyList<TKey>, Promise<IReadOnlyList<Settlement<TValue>>>> batch, DataLoaderOptions<TKey>? options = null) =>
        new(BatchFunction<TKey, TValue>.OfSettlements(batch), options);

    /// <include file="../Docs.xml" path="docs/FromSettlements/*"/>
    public static DataLoader<TKey, TValue> FromSettlements<TKey, TValue>(
        in Func<IReadOnlyList<TKey>, IThenable<IReadOnlyList<Settlement<TValue>>>> batch, DataLoaderOptions<TKey>? options = null) =>
        new(BatchFunction<TKey, TValue>.OfSettlements(batch), options);

    internal static Promise<T> ShowToGate<T>(Promise<T> load) => Gate is { } gate ? gate.OnLoad(load) : load;

    private static Func<TKeys, Promise<TResult>> Promised<TKeys, TResult>(Func<TKeys, Task<TResult>> batch)
    {
        Guard.NotNull(batch);
        return Work.Returning<TKeys, Task<TResult>, Promise<TResult>>(batch, Promise.Resolve);
    }
}
