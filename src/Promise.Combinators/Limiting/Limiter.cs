namespace Promises.Combinators;

/// <summary>Starts work for each item of a list, in order, with a limit on how much is under way.</summary>
/// <remarks>
/// One thread at a time is the pump: it alone reads the list, starts work, collects and reports. A thread that brings
/// news becomes the pump, or leaves the news for the one that is. So work that finishes at once takes no lock, and
/// work that waits takes a lane, which is used again.
/// </remarks>
internal sealed class Limiter<TItem, TReturn, TPromise>
    where TPromise : Promise
{
    // After this many items that finished at once the pump queues itself, so that a long list leaves room for other jobs.
    private const int ItemsPerJob = 256;

    private readonly Collector<TPromise> _collector;
    private readonly Operation _operation;
    private readonly Func<TItem, CancellationToken, TReturn> _work;
    private readonly Func<TReturn, Promise> _follow;
    private readonly Limits _limits;

    // The pump's alone. _items is null once the list is closed.
    private readonly Stack<Lane> _freeLanes = new();
    private IEnumerator<TItem>? _items;
    private CancellationToken _token;
    private long _started, _done;

    // Guarded by _gate. _hasNews is also read without it.
    private readonly object _gate = new();
    private readonly Queue<Lane> _finishedLanes = new();
    private volatile bool _hasNews;
    private bool _isPumping = true;

    public Limiter(Collector<TPromise> collector, Func<TItem, CancellationToken, TReturn> work, Func<TReturn, Promise> follow, Limits limits) =>
        (_collector, _operation, _work, _follow, _limits) = (collector, collector.Operation, work, follow, limits);

    public TPromise Start(IEnumerable<TItem> items, CancellationToken token)
    {
        if (_operation.Obey(token))
        {
            _token = _operation.CreateToken();

            // Work under way may never finish, so cancelling itself must get the list closed.
            _operation.OnCancel(() => Actions.Call(() => Wake(null)));
            try
            {
                _items = items.GetEnumerator();
            }
            catch (Exception error)
            {
                Stop(error);
            }

            Pump();
        }

        return _collector.Operation.Result;
    }

    private void Wake(Lane? finished)
    {
        lock (_gate)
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

    private void Pump(Lane? finished = null)
    {
        var doneBefore = _done;
        do
        {
            try
            {
                if (finished is not null)
                {
                    Finish(finished.Index, finished.Release());
                    _freeLanes.Push(finished);
                }

                while (_items is not null && _started - _done < _limits.Most && !_hasNews && _operation.MayStartWork)
                {
                    if (_done - doneBefore >= ItemsPerJob)
                    {
                        Promise.Resolve().GetAwaiter().OnCompleted(Resume);
                        return;
                    }

                    StartNext(_items);
                }

                if (_operation.IsEnded)
                {
                    CloseList();
                }
                else if (_items is null && _done == _started)
                {
                    _operation.Follow(_collector.Finish(_done));
                }
            }
            catch (Exception error)
            {
                Stop(error);
            }
        }
        while (TryTakeNews(out finished));
    }

    private void Resume() => Pump();

    /// <summary>With no news, the caller stops being the pump.</summary>
    private bool TryTakeNews(out Lane? finished)
    {
        lock (_gate)
        {
            _isPumping = _hasNews;
            _finishedLanes.TryDequeue(out finished);
            _hasNews = _finishedLanes.Count > 0;
            return _isPumping;
        }
    }

    private void StartNext(IEnumerator<TItem> items)
    {
        if (!items.MoveNext())
        {
            CloseList();
            return;
        }

        var item = items.Current;
        var index = _started++;
        Promise promise;
        try
        {
            promise = _follow(_work(item, _token));
        }
        catch (Exception error)
        {
            promise = Promise.Reject(error);
        }

        switch (promise.State)
        {
            case PromiseState.Pending:
                (_freeLanes.TryPop(out var lane) ? lane : new(this)).Watch(index, promise);
                return;
            case PromiseState.Rejected:
                Rejections.MarkHandled(promise);
                AbortIfFatal(promise);
                break;
        }

        Finish(index, promise);
    }

    private void Finish(long index, Promise settled)
    {
        _done++;
        if (!_operation.IsEnded)
        {
            _collector.Add(index, settled);
            _limits.Progress?.Report(new(_done, _limits.Total));
        }
    }

    private void AbortIfFatal(Promise settled)
    {
        if (_limits.RejectShouldAbort && settled.State == PromiseState.Rejected)
        {
            _operation.Abort(settled.Reason);
        }
    }

    /// <summary>For a failure of the list or of the progress report, which no mode survives.</summary>
    private void Stop(Exception error)
    {
        if (!_operation.Abort(error))
        {
            Rejections.Report(error);
        }
    }

    private void CloseList()
    {
        var items = _items;
        _items = null;
        items?.Dispose();
    }

    /// <summary>Waits for one item's work at a time.</summary>
    private sealed class Lane
    {
        private readonly Action _onSettled;
        private Promise? _promise;

        // A failure does not wait for the pump, which may be inside work that only the token will stop.
        public Lane(Limiter<TItem, TReturn, TPromise> limiter) => _onSettled = () =>
        {
            limiter.AbortIfFatal(_promise!);
            limiter.Wake(this);
        };

        public long Index { get; private set; }

        public void Watch(long index, Promise promise)
        {
            (Index, _promise) = (index, promise);
            promise.GetAwaiter().OnCompleted(_onSettled);
        }

        public Promise Release()
        {
            var promise = _promise!;
            _promise = null;
            return promise;
        }
    }
}

/// <summary>The settings of a limiter.</summary>
internal readonly record struct Limits(int Most, bool RejectShouldAbort, IProgress<WorkProgress>? Progress, int? Total);
