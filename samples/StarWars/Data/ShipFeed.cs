using System.Collections.Concurrent;

namespace StarWars;

/// <summary>Tells the subscribers of this process about new ships.</summary>
public sealed class ShipFeed : IObservable<Ship>
{
    private readonly ConcurrentDictionary<Subscription, IObserver<Ship>> _observers = [];

    public IDisposable Subscribe(IObserver<Ship> observer)
    {
        var subscription = new Subscription(this);
        _observers[subscription] = observer;
        return subscription;
    }

    public void Publish(Ship ship)
    {
        foreach (var observer in _observers.Values)
        {
            observer.OnNext(ship);
        }
    }

    private sealed class Subscription(ShipFeed feed) : IDisposable
    {
        public void Dispose() => feed._observers.TryRemove(this, out _);
    }
}
