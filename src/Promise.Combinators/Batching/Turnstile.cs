namespace Promises.Combinators;

/// <summary>Keeps a loader to its <c>MaxConcurrentBatches</c>: lets so many in at once, and the rest in the order that they came.</summary>
internal sealed class Turnstile(int places)
{
    // Guards the two fields below. Nobody waits while a place is free.
    private readonly object _lock = new();
    private readonly Queue<Deferred> _waiting = new();
    private int _free = places;

    /// <summary>Calls back now if a place is free, and otherwise, once one is, on the scheduler that is current now.</summary>
    public void Enter(Action onEntered)
    {
        if (TakePlaceOrWait() is { } wait)
        {
            wait.GetAwaiter().OnCompleted(onEntered);
        }
        else
        {
            onEntered();
        }
    }

    public void Leave()
    {
        Deferred next;
        lock (_lock)
        {
            if (!_waiting.TryDequeue(out next))
            {
                _free++;
                return;
            }
        }

        next.Resolve();
    }

    /// <summary>Null if a place was free, and otherwise a promise for one.</summary>
    private Promise? TakePlaceOrWait()
    {
        lock (_lock)
        {
            if (_free > 0)
            {
                _free--;
                return null;
            }

            var place = Promise.WithResolvers();
            _waiting.Enqueue(place);
            return place.Promise;
        }
    }
}
