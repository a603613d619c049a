namespace Promises.Combinators;

// When keys are sent. A key waits in the Round of each scheduler that asked for it, the first round to be sent puts it in a
// Batch, and the first of those schedulers to see the batch's result settles it. So no scheduler waits for another.
public sealed partial class DataLoader<TKey, TValue>
{
    /// <summary>When a round is to be sent. One that has only cached keys has nothing to gather, and so opens no window.</summary>
    private enum Plan
    {
        None,
        WhenIdle,
        AfterWindow,
    }

    /// <summary>Which of the waiting keys are sent.</summary>
    private enum Portion
    {
        All,
        FullBatches,
    }

    private bool HasWindow => _window > TimeSpan.Zero;

    /// <summary>After each load, and outside the lock: sees to it that the load's round will be sent.</summary>
    private void Arrange(Round? round)
    {
        if (round is null)
        {
            return;
        }

        if (!HasWindow || round.Loads.Count == 0)
        {
            if (round.TryMovePlanOnTo(Plan.WhenIdle))
            {
                round.Scheduler.OnIdle(() => SendThroughGate(round, Plan.WhenIdle));
            }

            return;
        }

        if (round.TryMovePlanOnTo(Plan.AfterWindow))
        {
            OpenWindow(round);
        }

        // No key can join a full batch, so it waits neither for the window nor for the gate to close it.
        if (Volatile.Read(ref _unsentKeys) >= _maxBatchSize && round.TryQueueFullBatches())
        {
            round.Scheduler.SwitchTo().GetAwaiter().OnCompleted(() =>
            {
                round.OnFullBatchesDue();
                Send(round, Portion.FullBatches);
            });
        }
    }

    private void OpenWindow(Round round)
    {
        var window = Oath.Delay(_window, _timeProvider);
        round.Window = window;

        // The round is sent from the watch's own job. Waiting for the queue to empty as well could take for ever, as in a game.
        window.Watch(new Watcher(_ =>
        {
            if (Reasons.FailureOf(window) is { } ofTimeProvider)
            {
                Work.Report(ofTimeProvider);
            }

            SendThroughGate(round, Plan.AfterWindow);
        }));
    }

    private void SendThroughGate(Round round, Plan plan)
    {
        ThroughGate(SendAsPlanned, onGateFailed: reason =>
        {
            // A gate that fails must not strand the loads.
            SendAsPlanned();
            Work.Report(reason);
        });

        Promise SendAsPlanned()
        {
            if (round.Plan == plan)
            {
                Send(round, Portion.All);
            }

            return Promise.Resolve();
        }
    }

    /// <summary>Has the current gate call work, or calls it now if there is no gate.</summary>
    private static void ThroughGate(Func<Promise> work, Action<Exception> onGateFailed)
    {
        if (DataLoader.Gate is not { } gate)
        {
            work();
            return;
        }

        Work.Call(gate.Run, work).Watch(new Watcher(passed =>
        {
            if (passed.State == PromiseState.Rejected)
            {
                onGateFailed(passed.Reason);
            }
        }));
    }

    /// <remarks>This still runs later, on its own scheduler, for a round that <see cref="Dispatch"/> closed early. It then fetches nothing, and only watches the batches.</remarks>
    private void Send(Round round, Portion portion)
    {
        List<Batch> batches = [];
        bool wasOpen;
        bool staysOpen;
        lock (_lock)
        {
            wasOpen = _openRounds.GetValueOrDefault(round.Scheduler) == round;
            if (wasOpen)
            {
                batches = TakeBatches(round, portion);
            }

            // The keys that fill no batch wait out the window.
            staysOpen = wasOpen && portion == Portion.FullBatches && (batches.Count == 0 || round.LoadsTaken < round.Loads.Count);
            if (wasOpen && !staysOpen)
            {
                Close(round);
            }
        }

        // The lists of an open round may still grow, so only a closed one is read outside the lock.
        if (staysOpen)
        {
            batches.ForEach(static batch => batch.Start(hitsOf: null));
            return;
        }

        WatchBatchesOfOthers(round);
        batches.ForEach(batch => batch.Start(hitsOf: round));
        if (wasOpen && batches.Count == 0)
        {
            round.ReleaseHits();
        }

        round.Window?.Cancel();
    }

    /// <summary>Under the lock: puts the waiting keys of a round in batches. With a window, the keys of other schedulers join them.</summary>
    private List<Batch> TakeBatches(Round round, Portion portion)
    {
        var batches = new List<Batch>();
        var keysToLeave = portion == Portion.FullBatches ? _unsentKeys % _maxBatchSize : 0;
        TakeKeys(round, batches, keysToLeave);
        if (HasWindow && batches.Count > 0)
        {
            foreach (var other in _openRounds.Values)
            {
                TakeKeys(other, batches, keysToLeave);
            }
        }

        return batches;
    }

    private void TakeKeys(Round round, List<Batch> batches, int keysToLeave)
    {
        var batch = batches.LastOrDefault();
        for (; round.LoadsTaken < round.Loads.Count; round.LoadsTaken++)
        {
            var (entry, flow) = round.Loads[round.LoadsTaken];
            if (entry.Stage is not Round firstRound)
            {
                continue;
            }

            if (_unsentKeys == keysToLeave)
            {
                return;
            }

            if (batch is null || batch.Entries.Count == _maxBatchSize)
            {
                batch = new(this, round.Scheduler, flow, capacity: Math.Min(_maxBatchSize, round.Loads.Count - round.LoadsTaken));
                batches.Add(batch);
            }

            batch.Entries.Add(entry);
            batch.AddAsker(round.Scheduler);
            if (firstRound.IsShared)
            {
                batch.Sharing.MarkShared();
            }

            entry.Stage = batch;
            _unsentKeys--;
        }
    }

    /// <summary>Under the lock: has the next load on the round's scheduler open a new round.</summary>
    private void Close(Round round)
    {
        _openRounds.Remove(round.Scheduler);
        _latestRound = null;
        if (_cleared?.Count > 0 && !_cleared.Values.Any(static entry => entry.Stage is Round))
        {
            _cleared.Clear();
        }
    }

    /// <summary>Has this scheduler watch the batches that other schedulers sent with this round's keys, as those may never be drained.</summary>
    private static void WatchBatchesOfOthers(Round round)
    {
        var scheduler = PromiseScheduler.Current;
        HashSet<Batch>? watched = null;
        for (var i = 0; i < round.Loads.Count; i++)
        {
            WatchBatchOf(round.Loads[i].Entry);
        }

        round.Hits.ForEach(hit => WatchBatchOf(hit.Entry));

        void WatchBatchOf(Entry entry)
        {
            if (entry.Stage is not Batch batch || batch.Sender == scheduler)
            {
                return;
            }

            watched ??= [];
            if (watched.Add(batch))
            {
                batch.WatchResult();
            }
        }
    }

    /// <summary>The loads made on one scheduler that are sent together.</summary>
    private sealed class Round(PromiseScheduler scheduler)
    {
        private int _plan;
        private int _fullBatchesAreQueued;
        private int _hitsAreReleased;

        public Plan Plan => (Plan)Volatile.Read(ref _plan);

        public CancellablePromise? Window { get; set; }

        public PromiseScheduler Scheduler => scheduler;

        public ChunkedList<(Entry Entry, ExecutionContext? Flow)> Loads { get; } = new();

        /// <summary>Whether another scheduler has asked for one of its keys too. The loader's lock guards this.</summary>
        public bool IsShared { get; set; }

        /// <summary>How many of the first <see cref="Loads"/> are known to be in batches.</summary>
        public int LoadsTaken { get; set; }

        /// <summary>Loads of cached keys. They are held back until a batch of this round is answered, so that what follows them is batched too.</summary>
        public List<(Deferred<TValue> Load, Entry Entry)> Hits { get; } = [];

        /// <summary>True for the one caller that moves the plan on to this. A plan never goes back.</summary>
        public bool TryMovePlanOnTo(Plan plan)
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

        /// <summary>True for the one caller that is to queue the job which sends full batches, until that job starts.</summary>
        public bool TryQueueFullBatches() => Interlocked.Exchange(ref _fullBatchesAreQueued, 1) == 0;

        public void OnFullBatchesDue() => Volatile.Write(ref _fullBatchesAreQueued, 0);

        public void ReleaseHits()
        {
            if (Interlocked.Exchange(ref _hitsAreReleased, 1) == 0)
            {
                Hits.ForEach(static hit => hit.Load.Resolve(hit.Entry));
            }
        }
    }
}
