namespace Promises.Combinators;

/// <summary>Starts work for each item of a list, in order, with a limit on how much is under way.</summary>
/// <remarks>
/// One thread at a time is the pump: it alone reads the list, starts work, collects and reports. A thread that brings
/// news becomes the pump, or leaves the news for the one that is. So work that finishes at once takes no lock, and
/// work that waits takes a lane, which is used again.
/// </remarks>
internal sealed class Limiter<TItem, TPromise>(Collector<TPromise> collector, Func<(TItem Item, CancellationToken Token), Promise> work, Limits limits)
    where TPromise : Promise
{
    // After this many items that finished at once the pump queues itself, so that a long list leaves room for other jobs.
    private const int ItemsPerJob = 256;

    private readonly Operation<TPromise> _operation = collector.Operation;
    private readonly Func<WorkProgress, Promise?>? _report = limits.Progress is { } progress ? Actions.AsFunc<WorkProgress>(progress.Report) : null;

    // The pump's alone. _items is null once the list is closed.
    private readonly Stack<Lane> _lanes = new(), _freeLanes = new();
    private IEnumerator<TItem>? _items;
    private CancellationToken _token;
    private long _started, _done;

    // Guarded by _finishedLanes. _hasNews is also read without it.
    private readonly Queue<Lane> _finishedLanes = new();
    private volatile bool _hasNews;
    private bool _isPumping = true;

    public TPromise Start(IEnumerable<TItem> items, CancellationToken token)
    {
        if (_operation.Obey(token))
        {
            _token = _operation.CreateToken();

            // Work under way may never finish, so cancelling itself must get the list closed.
            _operation.OnCancel(() => Actions.Call(() => Wake(null)));
            Pump(unopened: items);
        }

        return _operation.Result;
    }

    private void Wake(Lane? finished)
    {
        lock (_finishedLanes)
        {
            if (_isPumping)
            {
                _hasNews = true;
                if (finished is not null)
                {
                    _finishedLanes.Enqueue(finished);
                }

                return;
            }

            _isPumping = true;
        }

        Pump(finished);
    }

    private void Pump(Lane? finished = null, IEnumerable<TItem>? unopened = null)
    {
        var doneBefore = _done;
        do
        {
            try
            {
                if (unopened is { } items)
                {
                    unopened = null;
                    _items = Work.Isolate(static items => items.GetEnumerator(), items);
                }
                else if (finished is { Index: var index, Settled: { } settled })
                {
                    (finished.Settled, finished.Watch) = (null, null);
                    _freeLanes.Push(finished);
                    Finish(index, settled);
                }

                while (_items is not null && _started - _done < limits.Most && !_hasNews && _operation.MayStartWork)
                {
                    if (_done - doneBefore >= ItemsPerJob)
                    {
                        PromiseScheduler.Current.SwitchTo().GetAwaiter().OnCompleted(() => Pump());
                        return;
                    }

                    StartNext(_items);
                }

                if (_operation.IsEnded)
                {
                    while (_lanes.TryPop(out var lane))
                    {
                        lane.Watch?.Dispose();
                    }

                    CloseList();
                }
                else if (_items is null && _done == _started)
                {
                    _operation.Follow(collector.Finish(_done));
                }
            }
            catch (Exception error)
            {
                // The list or the progress report failed, which no mode survives.
                _operation.Stop(error);
            }
        }
        while (TryTakeNews(out finished));
    }

    /// <summary>With no news, the caller stops being the pump.</summary>
    private bool TryTakeNews(out Lane? finished)
    {
        lock (_finishedLanes)
        {
            _isPumping = _hasNews;
            _finishedLanes.TryDequeue(out finished);
            _hasNews = _finishedLanes.Count > 0;
            return _isPumping;
        }
    }

    private void StartNext(IEnumerator<TItem> items)
    {
        if (!Work.Isolate(static items => items.MoveNext(), items))
        {
            CloseList();
            return;
        }

        var promise = Work.Call(work, (items.Current, _token));
        if (promise.State != PromiseState.Pending)
        {
            AbortIfFatal(promise);
            Finish(_started++, promise);
            return;
        }

        if (!_freeLanes.TryPop(out var lane))
        {
            _lanes.Push(lane = new(this));
        }

        lane.Index = _started++;
        lane.Watch = promise.Watch(lane);
    }

    private void Finish(long index, Promise settled)
    {
        _done++;
        if (!_operation.IsEnded)
        {
            collector.Add(index, settled);
            _ = _report is null ? null : Work.Isolate(_report, new(_done, limits.Total));
        }
    }

    private void AbortIfFatal(Promise settled)
    {
        if (settled.State == PromiseState.Rejected)
        {
            settled.MarkHandled();
            _ = limits.RejectShouldAbort && _operation.Abort(settled.Reason);
        }
    }

    private void CloseList()
    {
        (var items, _items) = (_items, null);
        Work.Isolate(Actions.AsFunc<IDisposable?>(static items => items?.Dispose()), items);
    }

    /// <summary>Waits for one item's work at a time.</summary>
    private sealed class Lane(Limiter<TItem, TPromise> limiter) : IPromiseWatcher
    {
        public long Index { get; set; }

        public IDisposable? Watch { get; set; }

        public Promise? Settled { get; set; }

        // A failure does not wait for the pump, which may be inside work that only the token will stop.
        public void OnSettled(Promise promise)
        {
            limiter.AbortIfFatal(Settled = promise);
            limiter.Wake(this);
        }
    }
}

/// <summary>The settings of a limiter.</summary>
internal readonly record struct Limits(int Most, bool RejectShouldAbort, IProgress<WorkProgress>? Progress, int? Total);
