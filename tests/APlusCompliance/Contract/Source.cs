namespace Promises.Compliance.Contract;

/// <summary>A promise that settles at a chosen moment: a test makes it, attaches handlers, and then calls <see cref="Release"/>.</summary>
internal sealed class Source
{
    private readonly Deferred<int> _deferred = Promises.Promise.WithResolvers<int>();
    private readonly Timing _timing;
    private readonly Action<Deferred<int>> _settle;

    public Source(Timing timing, Action<Deferred<int>> settle)
    {
        (_timing, _settle) = (timing, settle);
        if (timing == Timing.Before)
        {
            Settle();
        }
    }

    public Promise<int> Promise => _deferred.Promise;

    public static Source Fulfilled(Timing timing, int value) => new(timing, deferred => deferred.Resolve(value));

    public static Source Rejected(Timing timing, Exception reason) => new(timing, deferred => deferred.Reject(reason));

    public void Release()
    {
        switch (_timing)
        {
            case Timing.JustAfter:
                Settle();
                break;
            case Timing.InALaterJob:
                Promises.Promise.Resolve().Then(Settle);
                break;
            case Timing.OnAnotherThread:
                // A thread of its own, or in the browser a later turn of the only one.
                Task.Factory.StartNew(Settle, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
                break;
        }
    }

    private void Settle() => _settle(_deferred);
}
