using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>
/// Starts work for each item of a list, in order, with a limit on how much is under way. <c>MapLimit</c>, <c>RateLimit</c> and
/// <c>Sequence</c> are this with different <see cref="Limits"/> and collectors.
/// </summary>
/// <remarks>
/// One call at a time is the pump: it alone reads the list, starts work, collects and reports. Whoever brings news, which is a
/// finished item or the end of the operation, becomes the pump or leaves the news for it. That holds for another thread, and for a
/// job that runs inside work which has opened a dialog. Work that finishes at once takes no lock; work that waits takes a lane.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class Limiter<TItem, TPromise>(Collector<TPromise> collector, Func<(TItem, CancellationToken), Promise> work, Limits limits)
    where TPromise : Promise
{
    // After this many items that finished at once the pump queues itself, so that a long list leaves room for other jobs.
    private const int ItemsPerJob = 256;

    private readonly Operation<TPromise> _operation = collector.Operation;
    private readonly Func<WorkProgress, Promise?>? _report = limits.Progress is { } progress ? Actions.AsFunc<WorkProgress>(progress.Report) : null;

    // The pump's alone. _items is null once the list is closed.
    private readonly Stack<Lane> _freeLanes = new();
    private IEnumerator<TItem>? _items;
    private CancellationToken _token;
    private long _started;
    private long _done;

    // Guards the five fields below. The pump also reads _hasNews with no lock.
    private readonly object _gate = new();
    private readonly List<Lane> _lanes = [];
    private readonly Queue<Lane> _finishedLanes = new();
    private volatile bool _hasNews;

    // It starts out true, as Start is the first pump.
    private bool _isPumping = true;

    // Rejections that were collected as outcomes. If the call is cancelled, nobody is given those.
    private List<Promise>? _collectedRejections;

    public TPromise Start(IEnumerable<TItem> items, CancellationToken token)
    {
        if (_operation.Begin(token))
        {
            _token = _operation.CreateToken();
            _operation.ReportOnCancel(FindFailures);

            // Work under way may never finish, so cancelling itself must get the list closed.
            _operation.OnCancel(Actions.AsFunc(() => Wake(null)));
            Open(items);
            Pump(null);
        }

        return _operation.Result;
    }

    private static IEnumerator<TItem> GetEnumerator(IEnumerable<TItem> items) => items.GetEnumerator();

    private static bool MoveNext(IEnumerator<TItem> items) => items.MoveNext();

    private static bool Dispose(IEnumerator<TItem> items)
    {
        items.Dispose();
        return true;
    }

    private void Open(IEnumerable<TItem> items)
    {
        try
        {
            _items = Work.Isolate(GetEnumerator, items);
        }
        catch (Exception error)
        {
            _operation.AbortOrReport(error);
        }
    }

    /// <summary>Brings news: a lane whose work has finished, or null for the end of the operation.</summary>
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

    private void Pump(Lane? finished)
    {
        var doneBefore = _done;
        do
        {
            try
            {
                if (finished is { Work: { } settled })
                {
                    Finish(finished.Index, settled, finished);
                }

                while (_items is not null && _started - _done < limits.Most && !_hasNews && _operation.MayStartWork)
                {
                    if (_done - doneBefore >= ItemsPerJob)
                    {
                        PromiseScheduler.Current.SwitchTo().GetAwaiter().OnCompleted(() => Pump(null));
                        return;
                    }

                    StartNext(_items);
                }

                if (_items is null && _done == _started && !_operation.IsEnded)
                {
                    _operation.Follow(collector.Finish(_done));
                }

                if (_operation.IsEnded)
                {
                    CleanUp();
                }
            }
            catch (Exception error)
            {
                // The list or the progress report failed, which no mode survives. Stopping brings news, so the pump goes round again.
                _operation.AbortOrReport(error);
            }
        }
        while (TryTakeNews(out finished));
    }

    /// <summary>News with no lane means that the operation has ended. With no news, the caller stops being the pump.</summary>
    private bool TryTakeNews(out Lane? finished)
    {
        lock (_gate)
        {
            var hadNews = _hasNews;
            _isPumping = hadNews;
            _finishedLanes.TryDequeue(out finished);
            _hasNews = _finishedLanes.Count > 0;
            return hadNews;
        }
    }

    private void StartNext(IEnumerator<TItem> items)
    {
        if (!Work.Isolate(MoveNext, items))
        {
            CloseList();
            return;
        }

        var promise = Work.Call(work, (items.Current, _token));
        var index = _started;
        _started++;
        if (promise.State == PromiseState.Pending)
        {
            TakeLane().Begin(index, promise);
        }
        else
        {
            AbortIfFatal(promise);
            Finish(index, promise, lane: null);
        }
    }

    private Lane TakeLane()
    {
        if (_freeLanes.TryPop(out var free))
        {
            return free;
        }

        var lane = new Lane(this);
        lock (_gate)
        {
            _lanes.Add(lane);
        }

        return lane;
    }

    private void AbortIfFatal(Promise settled)
    {
        if (settled.State != PromiseState.Rejected)
        {
            return;
        }

        settled.MarkHandled();
        if (limits.RejectShouldAbort)
        {
            _operation.Abort(settled.Reason);
        }
    }

    private void Finish(long index, Promise settled, Lane? lane)
    {
        _done++;
        var isTooLate = _operation.IsEnded;
        if (!isTooLate && settled.State == PromiseState.Rejected)
        {
            // It is listed before it leaves its lane, so that FindFailures never misses it.
            lock (_gate)
            {
                _collectedRejections ??= [];
                _collectedRejections.Add(settled);
            }
        }

        if (lane is not null)
        {
            lane.LetGo();
            _freeLanes.Push(lane);
        }

        if (isTooLate)
        {
            _operation.PassToOwner(settled);
            return;
        }

        collector.Add(index, settled);
        if (_report is not null)
        {
            Work.Isolate(_report, new WorkProgress(_done, limits.Total));
        }
    }

    /// <summary>The failures that a cancellation now would hide. Work that is still in a lane is left to the owner, if there is one.</summary>
    private Exception?[] FindFailures()
    {
        lock (_gate)
        {
            var inLanes = _operation.IsOwned ? [] : _lanes.Select(static lane => lane.Work);
            return [.. inLanes.Concat(_collectedRejections ?? []).Select(Reasons.FailureOf)];
        }
    }

    /// <summary>Once the operation has ended: stops waiting for the work, and closes the list. Doing so again does nothing.</summary>
    private void CleanUp()
    {
        Lane[] lanes;
        lock (_gate)
        {
            lanes = [.. _lanes];
            _lanes.Clear();
        }

        foreach (var lane in lanes)
        {
            if (lane.Work is { } unfinished)
            {
                _operation.PassToOwner(unfinished);
                lane.LetGo();
            }
        }

        // The list may read a scope's resource, so the scope waits for it too.
        try
        {
            CloseList();
        }
        finally
        {
            _operation.LeaveOwner();
        }
    }

    private void CloseList()
    {
        if (_items is { } items)
        {
            _items = null;
            Work.Isolate(Dispose, items);
        }
    }

    /// <summary>Waits for one item's work at a time, and is then used again.</summary>
    private sealed class Lane(Limiter<TItem, TPromise> limiter) : IPromiseWatcher
    {
        private volatile Promise? _work;
        private IDisposable? _watch;

        public long Index { get; private set; }

        /// <summary>Null while the lane is free.</summary>
        public Promise? Work => _work;

        public void Begin(long index, Promise work)
        {
            Index = index;
            _work = work;
            _watch = work.Watch(this);
        }

        public void LetGo()
        {
            _watch?.Dispose();
            _watch = null;
            _work = null;
        }

        // A failure does not wait for the pump, which may be inside work that only the token will stop.
        public void OnSettled(Promise promise)
        {
            limiter.AbortIfFatal(promise);
            limiter.Wake(this);
        }
    }
}
