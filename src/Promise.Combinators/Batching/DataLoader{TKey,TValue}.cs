using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

#pragma warning disable CS8714 // A null key is refused before it reaches a dictionary.

/// <summary>Gathers the keys that are asked for before the scheduler goes idle, fetches them in one call, and remembers the results.</summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="TValue">The type of the values.</typeparam>
/// <remarks>
/// A loader is safe to share between threads and schedulers. The pool has no idle moment, so there batching is best effort,
/// unless the loader has a <see cref="DataLoaderOptions{TKey}.Window"/>.
/// <see cref="DataLoader"/> makes loaders from other kinds of batch function.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
public sealed partial class DataLoader<TKey, TValue>
{
    private readonly BatchFunction<TKey, TValue> _function;
    private readonly int _maxBatchSize;
    private readonly TimeSpan _window;
    private readonly TimeProvider? _timeProvider;
    private readonly Turnstile _turnstile;

    // Guards the five fields below, the lists of a round that is open, and the step of an entry from a round to a batch.
    private readonly object _lock = new();

    // These two are null if caching is off. _cleared has the keys that were cleared while they waited to be sent: a new load shares
    // that fetch, which is still fresh.
    private readonly Dictionary<TKey, Entry>? _cache;
    private readonly Dictionary<TKey, Entry>? _cleared;
    private readonly Dictionary<PromiseScheduler, Round> _openRounds = [];

    // One of the open rounds, or null. It saves a look-up for each load.
    private Round? _latestRound;

    // The entries that wait in any round.
    private int _unsentKeys;

    /// <summary>Creates a loader whose batch function gives one value for each key, in the order of the keys.</summary>
    /// <param name="batch">
    /// Fetches the values. It runs when the scheduler of a batch's first load goes idle, on that scheduler and with that load's
    /// <c>AsyncLocal</c> values. If it fails or gives a list of another length, every load of the batch is rejected and none is cached.
    /// </param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <exception cref="ArgumentNullException"><paramref name="batch"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An option is outside its range.</exception>
    [OverloadResolutionPriority(1)]
    public DataLoader(Func<IReadOnlyList<TKey>, Promise<IReadOnlyList<TValue>>> batch, DataLoaderOptions<TKey>? options = null)
        : this(BatchFunction<TKey, TValue>.OfValues(batch), options)
    {
    }

    /// <inheritdoc cref="DataLoader{TKey, TValue}(Func{IReadOnlyList{TKey}, Promise{IReadOnlyList{TValue}}}, DataLoaderOptions{TKey})"/>
    public DataLoader(Func<IReadOnlyList<TKey>, IThenable<IReadOnlyList<TValue>>> batch, DataLoaderOptions<TKey>? options = null)
        : this(BatchFunction<TKey, TValue>.OfValues(batch), options)
    {
    }

    internal DataLoader(BatchFunction<TKey, TValue> function, DataLoaderOptions<TKey>? options)
    {
        options ??= new();
        _function = function;
        _maxBatchSize = Guard.AtLeastOne(options.MaxBatchSize);
        _turnstile = new(Guard.AtLeastOne(options.MaxConcurrentBatches));
        _window = Guard.FiniteWait(options.Window);
        _timeProvider = options.TimeProvider;
        _cache = options.Cache ? new(options.Comparer) : null;
        _cleared = options.Cache ? new(options.Comparer) : null;
    }

    /// <summary>Asks for the value of a key. The batch function is never called inside this call.</summary>
    /// <returns>A promise that is pending even for a cached key: it settles with the current batch, so that what follows them is batched too.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> is null.</exception>
    public Promise<TValue> Load(TKey key)
    {
        Guard.NotNull(key);
        var scheduler = PromiseScheduler.Current;
        Round? round = null;
        Promise<TValue> load;
        try
        {
            lock (_lock)
            {
                round = RoundFor(scheduler);
                load = Add(key, round);
            }
        }
        finally
        {
            // Even if the comparer has thrown, the round is open now, and must be sent some time.
            Arrange(round);
        }

        return DataLoader.ShowToGate(load);
    }

    /// <summary>Asks for the values of several keys, which join the same batch even on the pool.</summary>
    /// <param name="keys">The keys, enumerated once, now. A null key, or an enumerator that throws, rejects the result and loads nothing.</param>
    /// <returns>The values in the order of the keys. The first load to fail rejects it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="keys"/> is null.</exception>
    public Promise<TValue[]> LoadMany(IEnumerable<TKey> keys)
    {
        Guard.NotNull(keys);
        var scheduler = PromiseScheduler.Current;
        Round? round = null;
        try
        {
            var wanted = keys.ToArray();
            var firstNull = Array.FindIndex(wanted, static key => key is null);
            if (firstNull >= 0)
            {
                throw new ArgumentException($"The key at index {firstNull} is null.", nameof(keys));
            }

            var loads = new Promise<TValue>[wanted.Length];
            lock (_lock)
            {
                for (var i = 0; i < loads.Length; i++)
                {
                    round ??= RoundFor(scheduler);
                    loads[i] = Add(wanted[i], round);
                }
            }

            return DataLoader.ShowToGate(Promise.All(loads));
        }
        catch (Exception error)
        {
            return Promise.Reject<TValue[]>(error);
        }
        finally
        {
            Arrange(round);
        }
    }

    /// <summary>Caches a value, unless the key is cached already or caching is off. To replace one, <see cref="Clear"/> it first.</summary>
    /// <returns>This loader.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> is null.</exception>
    public DataLoader<TKey, TValue> Prime(TKey key, TValue value) => PrimeWith(key, entry => entry.Resolve(value));

    /// <summary>Caches a failure, unless the key is cached already or caching is off. It is not reported as unhandled until it is loaded.</summary>
    /// <returns>This loader.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> or <paramref name="reason"/> is null.</exception>
    public DataLoader<TKey, TValue> Prime(TKey key, Exception reason, Lesser _ = default)
    {
        Guard.NotNull(reason);
        return PrimeWith(key, entry => entry.Reject(reason));
    }

    // `in` makes these two lose the tie over a null or default argument.

    /// <summary>
    /// Caches the outcome of a promise, unless the key is cached already or caching is off. Loads of the key wait for it, and its
    /// failure is not reported as unhandled until it is loaded.
    /// </summary>
    /// <returns>This loader.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> or <paramref name="promise"/> is null.</exception>
    public DataLoader<TKey, TValue> Prime(TKey key, in IThenable<TValue> promise, Lesser _ = default)
    {
        var source = Guard.NotNull(promise);
        return PrimeWith(key, entry => entry.Resolve(source));
    }

    /// <inheritdoc cref="Prime(TKey, in IThenable{TValue}, Lesser)"/>
    public DataLoader<TKey, TValue> Prime(TKey key, in Task<TValue> promise, Lesser _ = default)
    {
        var source = Guard.NotNull(promise);
        return PrimeWith(key, entry => entry.Resolve(source.ToPromise()));
    }

    /// <summary>Forgets a key, so that the next load fetches it again. Loads already made still settle.</summary>
    /// <returns>This loader.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> is null.</exception>
    public DataLoader<TKey, TValue> Clear(TKey key)
    {
        Guard.NotNull(key);
        lock (_lock)
        {
            if (_cache is not null && _cache.Remove(key, out var entry) && entry.Stage is Round)
            {
                _cleared![key] = entry;
            }
        }

        return this;
    }

    /// <summary>Forgets every key. Loads already made still settle.</summary>
    /// <returns>This loader.</returns>
    public DataLoader<TKey, TValue> ClearAll()
    {
        lock (_lock)
        {
            foreach (var entry in _cache?.Values.Where(static entry => entry.Stage is Round) ?? [])
            {
                _cleared![entry.Key] = entry;
            }

            _cache?.Clear();
        }

        return this;
    }

    /// <summary>Calls the batch function now, on this thread, for the keys that wait on any scheduler. No load needs this to settle.</summary>
    /// <remarks>It cuts a window short. Batches over <see cref="DataLoaderOptions{TKey}.MaxConcurrentBatches"/> still wait for a place, and a <see cref="DataLoader.Gate"/> still has its say.</remarks>
    public void Dispatch()
    {
        Round[] rounds;
        lock (_lock)
        {
            rounds = [.. _openRounds.Values];
        }

        foreach (var round in rounds)
        {
            Send(round, Portion.All);
        }
    }

    private DataLoader<TKey, TValue> PrimeWith(TKey key, Action<Deferred<TValue>> settle)
    {
        var entry = new Entry(Guard.NotNull(key));
        lock (_lock)
        {
            if (_cache is null || !_cache.TryAdd(key, entry))
            {
                return this;
            }
        }

        entry.MarkHandled();
        settle(entry.Deferred);
        return this;
    }

    private Round RoundFor(PromiseScheduler scheduler)
    {
        if (_latestRound?.Scheduler == scheduler)
        {
            return _latestRound;
        }

        if (!_openRounds.TryGetValue(scheduler, out var round))
        {
            round = new(scheduler);
            _openRounds.Add(scheduler, round);
        }

        _latestRound = round;
        return round;
    }

    private Promise<TValue> Add(TKey key, Round round)
    {
        if (_cache is null || !_cache.TryGetValue(key, out var entry))
        {
            entry = TakeClearedAndUnsent(key) ?? new(key);
            _cache?.Add(key, entry);
        }
        else if (entry.Stage is not Round)
        {
            (entry.Stage as Batch)?.AddAsker(round.Scheduler);
            var hit = Promise.WithResolvers<TValue>();
            round.Hits.Add((hit, entry));
            return hit.Promise;
        }

        if (entry.Stage is Round firstRound && firstRound != round)
        {
            firstRound.IsShared = true;
        }

        // The scheduler that asked first may never go idle, so a key waits in the round of each that asks.
        if (entry.Stage != round)
        {
            round.Loads.Add((entry, ExecutionContext.Capture()));
        }

        if (entry.Stage is null)
        {
            entry.Stage = round;
            _unsentKeys++;
        }

        return entry;
    }

    private Entry? TakeClearedAndUnsent(TKey key)
    {
        if (_cleared is not { Count: > 0 })
        {
            return null;
        }

        _cleared.Remove(key, out var entry);
        return entry?.Stage is Round ? entry : null;
    }

    private void Forget(Entry entry)
    {
        lock (_lock)
        {
            if (_cache is not null && _cache.TryGetValue(entry.Key, out var cached) && cached == entry)
            {
                _cache.Remove(entry.Key);
            }
        }
    }
}
