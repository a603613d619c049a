using System.Diagnostics;

namespace Promises.Combinators;

// What happens to keys once they are sent: a batch takes a place, passes the gate, calls the batch function, and settles its entries.
public sealed partial class DataLoader<TKey, TValue>
{
    /// <summary>The promise for one key, which is also what the cache holds.</summary>
    private sealed class Entry : Promise<TValue>
    {
        /// <summary>The first round that it waits in, then its batch, then null once it is settled.</summary>
        public volatile object? Stage;

        public Entry(TKey key)
            : base(out var deferred)
        {
            Key = key;
            Deferred = deferred;
        }

        public TKey Key { get; }

        public Deferred<TValue> Deferred { get; }

        public void Settle(Settlement<TValue> outcome)
        {
            Stage = null;
            if (outcome.IsFulfilled)
            {
                Deferred.Resolve(outcome.Value);
            }
            else
            {
                Deferred.Reject(outcome.Reason);
            }
        }
    }

    /// <summary>One call of the batch function, which has the <c>AsyncLocal</c> values of its first load.</summary>
    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class Batch(DataLoader<TKey, TValue> loader, PromiseScheduler firstAsker, ExecutionContext? flow, int capacity) : IPromiseWatcher
    {
        private readonly Deferred<object?> _result = Promise.WithResolvers<object?>();
        private Round? _hitsOf;
        private int _isAnswered;
        private volatile bool _hasFetched;

        /// <summary>The scheduler that sent it, and so watches it already.</summary>
        public PromiseScheduler Sender { get; } = PromiseScheduler.Current;

        public List<Entry> Entries { get; } = new(capacity);

        /// <summary>It is marked under the loader's lock.</summary>
        public Sharing Sharing { get; } = new();

        /// <summary>Under the lock: notes that a load of this scheduler waits for the batch.</summary>
        public void AddAsker(PromiseScheduler asker)
        {
            if (asker != firstAsker)
            {
                Sharing.MarkShared();
            }
        }

        /// <param name="hitsOf">The round whose cached loads are to settle with this batch, if any.</param>
        public void Start(Round? hitsOf)
        {
            _hitsOf = hitsOf;
            WatchResult();
            loader._turnstile.Enter(PassGate);
        }

        /// <summary>Has the current scheduler settle the loads, unless another does so first.</summary>
        public void WatchResult() => _result.Promise.Watch(this);

        public void OnSettled(Promise promise)
        {
            if (Interlocked.Exchange(ref _isAnswered, 1) != 0)
            {
                return;
            }

            loader._turnstile.Leave();
            _hitsOf?.ReleaseHits();
            var outcomeOf = promise.State == PromiseState.Fulfilled ? Work.Call(Read, _result.Promise.Value, FailAll) : FailAll(promise.Reason);
            for (var i = 0; i < Entries.Count; i++)
            {
                try
                {
                    Entries[i].Settle(outcomeOf(i, Entries[i].Key));
                }
                catch (Exception error)
                {
                    Work.CleanUp(loader.Forget, Entries[i]);
                    Entries[i].Settle(Settlement.Rejected<TValue>(error));
                }
            }
        }

        private void PassGate() => Work.In(flow, Actions.AsFunc(() =>
        {
            Sharing.FindOuterBatch();
            ThroughGate(Fetch, OnGateFailed);
        }));

        // A gate cancels a batch when its own loads are no longer wanted, as when a client hangs up. That must not fail the loads of others.
        private void OnGateFailed(Exception reason)
        {
            var wasCancelledByGate = reason is OperationCanceledException && !_hasFetched;
            if (wasCancelledByGate && !TryWithdraw())
            {
                Work.In(flow, Fetch);
                return;
            }

            _result.Reject(reason);
        }

        // The keys are forgotten under the same lock, or another scheduler could join the batch just before it is rejected.
        private bool TryWithdraw()
        {
            lock (loader._lock)
            {
                if (Sharing.IsShared)
                {
                    return false;
                }

                Entries.ForEach(entry => Work.CleanUp(loader.Forget, entry));
                return true;
            }
        }

        private Promise<object?> Fetch()
        {
            _hasFetched = true;
            var keys = Entries.Select(static entry => entry.Key).ToArray();
            _result.Resolve(Work.Call(CallBatchFunction, keys, Promise.Reject<object?>));
            return _result.Promise;
        }

        private Promise<object?> CallBatchFunction(TKey[] keys)
        {
            Sharing.BecomeOuterBatch();
            return loader._function.Fetch(keys);
        }

        private Func<int, TKey, Settlement<TValue>> Read(object? result) => loader._function.Read(result, Entries.Count);

        /// <summary>All are forgotten before any is rejected, so that a handler which loads again fetches again.</summary>
        private Func<int, TKey, Settlement<TValue>> FailAll(Exception failure)
        {
            Entries.ForEach(entry => Work.CleanUp(loader.Forget, entry));
            return (_, _) => Settlement.Rejected<TValue>(failure);
        }
    }
}
