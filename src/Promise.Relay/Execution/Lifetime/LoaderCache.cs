using Promises.Combinators;

namespace Promises.Relay;

/// <summary>The loaders that <c>GetLoader</c> has made for one owner.</summary>
internal sealed class LoaderCache
{
    // Guards the two fields below, as a resolver may leave the loop.
    private readonly Lock _lock = new();
    private readonly Dictionary<(string Name, object? Variant, Type Type), object> _loaders = [];

    // The Dispatch method of every loader, forgotten ones included: a resolver may still hold one.
    private readonly List<Action> _dispatchers = [];

    public DataLoader<TKey, TValue> GetOrCreate<TKey, TValue>(string name, object? variant, Func<DataLoader<TKey, TValue>> create)
    {
        var key = (name, variant, typeof(DataLoader<TKey, TValue>));
        lock (_lock)
        {
            if (_loaders.TryGetValue(key, out var found))
            {
                return (DataLoader<TKey, TValue>)found;
            }
        }

        // This is the user's code, so it runs outside the lock. If two threads get here, the first to finish wins.
        var created = create() ?? throw new InvalidOperationException($"The function that creates the loader \"{name}\" returned null.");
        lock (_lock)
        {
            if (_loaders.TryAdd(key, created))
            {
                _dispatchers.Add(created.Dispatch);
            }

            return (DataLoader<TKey, TValue>)_loaders[key];
        }
    }

    /// <summary>Has later calls make new loaders, with nothing cached.</summary>
    public void Forget()
    {
        lock (_lock)
        {
            _loaders.Clear();
        }
    }

    /// <summary>Has each loader bring the keys that wait in it to their gate, inside this call.</summary>
    public void DispatchAll()
    {
        Action[] dispatchers;
        lock (_lock)
        {
            dispatchers = [.. _dispatchers];
        }

        foreach (var dispatch in dispatchers)
        {
            dispatch();
        }
    }
}
