namespace Promises.Combinators;

/// <summary>Lets so many in at once, and the rest in the order that they came.</summary>
internal sealed class Turnstile(int places)
{
    // Guards _free too. Nobody waits while a place is free.
    private readonly Queue<Deferred> _waiting = new();
    private int _free = places;

    /// <summary>Calls back now if a place is free, and otherwise, once one is, on the scheduler that is current now.</summary>
    public void Enter(Action onEntered)
    {
        Deferred? turn = null;
        lock (_waiting)
        {
            if (_free > 0)
            {
                _free--;
            }
            else
            {
                _waiting.Enqueue((turn = Promise.WithResolvers()).Value);
            }
        }

        if (turn is { Promise: var promise })
        {
            promise.GetAwaiter().OnCompleted(onEntered);
        }
        else
        {
            onEntered();
        }
    }

    public void Leave()
    {
        Deferred next;
        lock (_waiting)
        {
            if (!_waiting.TryDequeue(out next))
            {
                _free++;
                return;
            }
        }

        next.Resolve();
    }
}
