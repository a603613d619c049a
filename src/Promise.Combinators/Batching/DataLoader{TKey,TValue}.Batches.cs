namespace Promises.Combinators;

// The way of a key: it waits in the Round of each scheduler that asked for it, the first round to be sent puts it in a
// Batch, and the first of those schedulers to see the batch's result settles it. So no scheduler waits for another.
public sealed partial class DataLoader<TKey, TValue>
{
    /// <summary>After each load, and outside the lock: sees to it that the load's round will be sent.</summary>
    private void Arrange(Round? round)
    {
        if (round is null)
        {
            return;
        }

        if (_window > TimeSpan.Zero && round.Loads.Count > 0)
        {
            if (round.TryArrange(Plan.AfterWindow))
            {
                SendAfterWindow(round);
            }
        }
        else if (round.TryArrange(Plan.WhenIdle))
        {
            SendWhenIdle(round, Plan.WhenIdle);
        }
    }

    private void SendAfterWindow(Round round) =>
        (round.Window = Oath.Delay(_window, _timeProvider)).Finally(() => SendWhenIdle(round, Plan.AfterWindow));

    private void SendWhenIdle(Round round, Plan plan) => round.Scheduler.OnIdle(() =>
    {
        Promise SendAsPlanned()
        {
            if (round.Plan == plan)
            {
                Send(round);
            }

            return Promise.Resolve();
        }

        // A gate that fails must not strand the loads.
        _ = DataLoader.Gate is { } gate ? Work.Call(gate.Run, SendAsPlanned).Catch(reason => SendAsPlanned().Then(() => Work.Report(reason))) : SendAsPlanned();
    });

    /// <summary>After <see cref="Dispatch"/> a round is sent a second time, which only watches its batches.</summary>
    private void Send(Round round)
    {
        var scheduler = PromiseScheduler.Current;
        var batches = new List<Batch>();
        var wasOpen = false;
        lock (_lock)
        {
            if (_openRounds.GetValueOrDefault(round.Scheduler) == round)
            {
                wasOpen = _openRounds.Remove(round.Scheduler);
                _latestRound = null;
                Claim(round, round, scheduler, batches);
                if (_window > TimeSpan.Zero && batches.Count > 0)
                {
                    foreach (var other in _openRounds.Values)
                    {
                        Claim(other, round, scheduler, batches);
                    }
                }

                if (_cleared?.Count > 0 && !_cleared.Values.Any(static entry => entry.Stage is Round))
                {
                    _cleared.Clear();
                }
            }
        }

        WatchBatchesOfOthers(round, scheduler);
        foreach (var batch in batches)
        {
            batch.Start();
        }

        if (wasOpen && batches.Count == 0)
        {
            round.ReleaseHits();
        }
    }

    private void Claim(Round round, Round sender, PromiseScheduler scheduler, List<Batch> batches)
    {
        var batch = batches.LastOrDefault();
        for (var i = 0; i < round.Loads.Count; i++)
        {
            if (round.Loads[i] is ({ Stage: Round } entry, var context))
            {
                if (batch is null || batch.Entries.Count == _maxBatchSize)
                {
                    batches.Add(batch = new(this, sender, scheduler, context, Math.Min(_maxBatchSize, round.Loads.Count - i)));
                }

                batch.Entries.Add(entry);
                entry.Stage = batch;
            }
        }
    }

    private static void WatchBatchesOfOthers(Round round, PromiseScheduler scheduler)
    {
        HashSet<Batch>? watched = null;
        for (var i = 0; i < round.Loads.Count; i++)
        {
            Watch(round.Loads[i].Entry);
        }

        round.Hits.ForEach(hit => Watch(hit.Entry));

        void Watch(Entry entry)
        {
            if (entry.Stage is Batch batch && batch.Scheduler != scheduler && (watched ??= []).Add(batch))
            {
                batch.Watch();
            }
        }
    }

    /// <summary>When a round is to be sent. One that has only cached keys has nothing to gather, and so opens no window.</summary>
    private enum Plan
    {
        None,
        WhenIdle,
        AfterWindow,
    }

    /// <summary>The promise for one key, which is also what the cache holds.</summary>
    private sealed class Entry : Promise<TValue>
    {
        /// <summary>The first round that it waits in, then its batch, then null once it is settled.</summary>
        public volatile object? Stage;

        public Entry(TKey key)
            : base(out var deferred) => (Key, Deferred) = (key, deferred);

        public TKey Key { get; }

        public Deferred<TValue> Deferred { get; }

        public void Settle(Settlement<TValue> outcome)
        {
            Stage = null;
            _ = outcome.IsFulfilled ? Deferred.Resolve(outcome.Value) : Deferred.Reject(outcome.Reason);
        }
    }

    /// <summary>The loads made on one scheduler that are sent together.</summary>
    private sealed class Round(PromiseScheduler scheduler)
    {
        private int _hitsAreReleased, _plan;

        public Plan Plan => (Plan)Volatile.Read(ref _plan);

        public CancellablePromise? Window { get; set; }

        public PromiseScheduler Scheduler => scheduler;

        public ChunkedList<(Entry Entry, ExecutionContext? Context)> Loads { get; } = new();

        /// <summary>Loads of cached keys. They are held back until a batch of this round is answered, to stay level with it.</summary>
        public List<(Deferred<TValue> Load, Entry Entry)> Hits { get; } = [];

        /// <summary>True for the one caller that moves the plan on to this.</summary>
        public bool TryArrange(Plan plan)
        {
            for (var seen = Plan; seen < plan; seen = Plan)
            {
                if (Interlocked.CompareExchange(ref _plan, (int)plan, (int)seen) == (int)seen)
                {
                    return true;
                }
            }

            return false;
        }

        public void ReleaseHits()
        {
            if (Interlocked.Exchange(ref _hitsAreReleased, 1) == 0)
            {
                Hits.ForEach(static hit => hit.Load.Resolve(hit.Entry));
            }
        }
    }

    /// <summary>One call of the batch function, which has the context of its first load.</summary>
    private sealed class Batch(DataLoader<TKey, TValue> loader, Round round, PromiseScheduler scheduler, ExecutionContext? context, int capacity)
    {
        private readonly Deferred<object?> _result = Promise.WithResolvers<object?>();
        private int _isAnswered;

        /// <summary>The scheduler that sent it, and so watches it already.</summary>
        public PromiseScheduler Scheduler => scheduler;

        public List<Entry> Entries { get; } = new(capacity);

        public void Start()
        {
            Watch();
            loader._turnstile.Enter(PassGate);
        }

        /// <summary>Has the current scheduler settle the loads, unless another does so first.</summary>
        public void Watch() => _result.Promise.Then(result => Answer(result, null), reason => Answer(null, reason));

        private void PassGate() =>
            Work.In(context, () => DataLoader.Gate is { } gate ? Work.Call(gate.Run, Fetch).Catch(reason => { _result.Reject(reason); }) : Fetch());

        private Promise<object?> Fetch()
        {
            var keys = Entries.Select(static entry => entry.Key).ToArray();
            _result.Resolve(Work.Call(keys => Promise.Resolve(loader._function.Fetch(keys)), keys, Promise.Reject<object?>));
            return _result.Promise;
        }

        private void Answer(object? result, Exception? failure)
        {
            if (Interlocked.Exchange(ref _isAnswered, 1) != 0)
            {
                return;
            }

            loader._turnstile.Leave();
            round.ReleaseHits();
            var outcomeOf = failure is null ? Work.Call(result => loader._function.Read(result, Entries.Count), result, FailAll) : FailAll(failure);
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

        /// <summary>All are forgotten before any is rejected, so that a handler which loads again fetches again.</summary>
        private Func<int, TKey, Settlement<TValue>> FailAll(Exception failure)
        {
            Entries.ForEach(entry => Work.CleanUp(loader.Forget, entry));
            return (_, _) => Settlement.Rejected<TValue>(failure);
        }
    }
}
