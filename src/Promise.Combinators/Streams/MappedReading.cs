using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>
/// One reading of a mapped stream. It reads items and starts their work in a <see cref="WorkGroup"/>, which cancels the rest on a
/// failure and waits for it at the end. All of it happens inside the reader's calls, so it needs no lock and cannot run ahead.
/// </summary>
/// <remarks>
/// If a token of the stream is a scope's, that scope waits while the reader is inside a call, and for the work of each item.
/// It does not wait for the reading as a whole, which may never be read to its end.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class MappedReading<T, TResult>(
    IAsyncEnumerable<T> items, int limit, Func<T, CancellationToken, Promise<TResult>> work, ResultQueue<TResult> results,
    CancellationToken ofCall, CancellationToken ofReader)
    : StreamReading<TResult>, IRunsAhead
{
    // One read may be slow by chance, as when it is compiled. That must not change the order in which things happen.
    private const int BlockingReadsOfASlowSequence = 2;

    // A read that takes 5 ms has blocked.
    private static readonly long s_ticksOfABlockingRead = Stopwatch.Frequency / 200;

    private readonly Owner? _outerOwner = OwnedTokens.FindOwner(ofCall) ?? OwnedTokens.FindOwner(ofReader);

    // The child of the outer owner that the work of items holds. It ends when no work is under way, and the next item makes another.
    private Owner? _placeOfItems;
    private bool _isWorkLeftToDisposal;

    // These four are set by the first step. _obeyed stands for both tokens, and _bothTokens is its source if neither alone would do.
    private WorkGroup? _group;
    private CancellationToken _obeyed;
    private CancellationTokenSource? _bothTokens;
    private IAsyncEnumerator<T>? _items;

    // Whether the sequence may have more, and the read of it that is under way, if any.
    private bool _mayHaveItems;
    private Promise<bool>? _read;
    private long _blockingReadsInARow;

    // Kept, so that an item costs no new delegate.
    private Func<CancellationToken, Promise<bool>>? _readItem;
    private Func<CancellationToken, Promise<TResult>>? _startItem;

    private bool IsCancelled => _obeyed.IsCancellationRequested;

    public void LeaveWorkToDisposal()
    {
        _isWorkLeftToDisposal = true;
        _placeOfItems?.Abandon();
    }

    protected override async Promise<Settlement<bool>> Advance()
    {
        var placeInOuter = _outerOwner?.TryAddChild();
        try
        {
            _group ??= Open();

            // This one takes the place of the last result, even if the next is ready. Otherwise the work under way would dwindle
            // while a slow reader catches up.
            TryStartItem(_group);
            while (!IsCancelled)
            {
                var hasMoreToStart = StartItemsUntilReady(_group);
                var next = results.Next;
                if (next is { State: PromiseState.Fulfilled } && !IsCancelled)
                {
                    Current = results.Take();
                    return Settlement.Fulfilled(true);
                }

                var wait = hasMoreToStart ? LetQueuedJobsRun() : WhatToWaitFor(next);
                if (wait is null)
                {
                    break;
                }

                await Oath.Always(wait);
            }

            var reason = await End(_group);
            return reason is null ? Settlement.Fulfilled(false) : Settlement.Rejected<bool>(reason);
        }
        finally
        {
            placeInOuter?.Release();
        }
    }

    protected override async ValueTask Leave()
    {
        if (_group is null)
        {
            return;
        }

        var placeInOuter = _outerOwner?.TryAddChild();
        Work.CleanUp(static group => group.Cancel(), _group);

        // Thrown at a reader that has left, a failure could take the place of the reader's own.
        if (await End(_group) is { } reason)
        {
            Work.Report(reason);
        }

        placeInOuter?.Release();
    }

    private WorkGroup Open()
    {
        _obeyed = ofCall.CanBeCanceled ? ofCall : ofReader;
        if (ofReader.CanBeCanceled && ofReader != _obeyed)
        {
            _bothTokens = CancellationTokenSource.CreateLinkedTokenSource(ofCall, ofReader);
            _obeyed = _bothTokens.Token;
        }

        // Opening the sequence counts as work, so that its failure is the stream's reason.
        var group = new WorkGroup(_obeyed);
        if (!IsCancelled)
        {
            group.Start(OpenItems, Promise.Reject);
        }

        return group;

        [StackTraceHidden, DebuggerNonUserCode]
        Promise OpenItems(CancellationToken given)
        {
            _items = group.Use(items.GetAsyncEnumerator(given));
            _mayHaveItems = true;
            return Promise.Resolve();
        }
    }

    /// <summary>Reads one item and starts its work. False if the limit is reached, the read must wait, or there is no item.</summary>
    private bool TryStartItem(WorkGroup group)
    {
        if (_read is null && _mayHaveItems && results.Count < limit && MayStartWork(group))
        {
            _readItem ??= ReadItem;
            _read = group.Start(_readItem, Promise.Reject<bool>);
        }

        if (_read is not { State: not PromiseState.Pending } read)
        {
            return false;
        }

        _read = null;
        _mayHaveItems = read is { State: PromiseState.Fulfilled, Value: true } && MayStartWork(group);
        if (_mayHaveItems)
        {
            _startItem ??= StartItem;
            var started = group.Start(_startItem, Promise.Reject<TResult>);
            results.Add(started);
            HoldOuterOwnerFor(started, group);
        }

        return _mayHaveItems;
    }

    /// <summary>Starts items until a result is ready. It stops there because a read may block, and the result must not wait for that.</summary>
    /// <returns>True if it stopped sooner because reads do block: the result may need only a job to be ready, and none runs during a read.</returns>
    private bool StartItemsUntilReady(WorkGroup group)
    {
        while (!results.IsNextReady && TryStartItem(group))
        {
            if (_blockingReadsInARow >= BlockingReadsOfASlowSequence)
            {
                return true;
            }
        }

        return false;
    }

    private static Promise LetQueuedJobsRun() => Promise.Resolve().Then(static () => { });

    private bool MayStartWork(WorkGroup group) => !IsCancelled && !group.Token.IsCancellationRequested;

    private Promise<bool> ReadItem(CancellationToken _)
    {
        var start = Stopwatch.GetTimestamp();
        var read = _items!.MoveNextAsync();
        var hasBlocked = Stopwatch.GetTimestamp() - start >= s_ticksOfABlockingRead;
        _blockingReadsInARow = hasBlocked ? _blockingReadsInARow + 1 : 0;
        return Promise.Resolve(read);
    }

    private Promise<TResult> StartItem(CancellationToken given) => work(_items!.Current, given);

    /// <summary>Has the outer owner wait for an item's work, and then for the calls made with its token, whose work may outlast it.</summary>
    private void HoldOuterOwnerFor(Promise started, WorkGroup group)
    {
        if (_outerOwner is null || _isWorkLeftToDisposal)
        {
            return;
        }

        if (_placeOfItems?.TryHold() != true)
        {
            _placeOfItems = _outerOwner.TryAddChild();
        }

        if (_placeOfItems is not { } place)
        {
            return;
        }

        if (started.State == PromiseState.Pending)
        {
            started.Watch(new Watcher(_ => group.ReleaseAfterCalls(place)));
        }
        else
        {
            group.ReleaseAfterCalls(place);
        }
    }

    /// <summary>Null if the stream is over: the next result is a failure, or no result and no item is to come.</summary>
    private Promise? WhatToWaitFor(Promise<TResult>? next)
    {
        if (next is null)
        {
            return _read;
        }

        if (next.State == PromiseState.Rejected)
        {
            return null;
        }

        // A result must not wait for a slow sequence, nor the next item for a slow result.
        return _read is null ? next : Promise.Race(next, _read);
    }

    private async Promise<Exception?> End(WorkGroup group)
    {
        var reason = await group.End(Promise.Resolve());
        _bothTokens?.Dispose();
        return reason;
    }
}
