using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>
/// What scopes and streams stand on. It starts work with one token, keeps the first failure and cancels the token on it, waits until
/// its <see cref="Owner"/> has no work left, and then disposes of its resources.
/// </summary>
#pragma warning disable CA1001 // With no timer, and tied to no other source, the token's source needs no disposing.
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class WorkGroup : IPromiseWatcher
#pragma warning restore CA1001
{
    // The body has the first hold, and each piece of work that Start starts has one.
    private readonly Owner _owner;
    private readonly CancellationTokenSource _source;
    private readonly CancellationToken _outer;
    private readonly CancellationTokenRegistration _outerRegistration;
    private readonly Deferred _workHasStopped = Promise.WithResolvers();

    // Guards the five fields below.
    private readonly object _gate = new();
    private readonly Stack<object> _resources = new();
    private readonly Stack<object> _streams = new();
    private readonly HashSet<Promise> _running = new(ByReference.Instance);
    private Exception? _reason;

    // A body that awaits failed work fails with the same exception, which is no new failure.
    private HashSet<Exception>? _failuresSeen;

    /// <param name="outer">A token that cancels the group, and whose cancellation is then its reason.</param>
    public WorkGroup(CancellationToken outer)
    {
        _outer = outer;
        _owner = new(OnLateRejection);
        _source = OwnedTokens.CreateSource(_owner);
        _owner.WhenEnded(OnWorkStopped);
        _outerRegistration = outer.Register(Cancel);
    }

    public CancellationToken Token => _source.Token;

    /// <inheritdoc cref="Owner.ReleaseAfterChildren"/>
    public void ReleaseAfterCalls(Owner held) => _owner.ReleaseAfterChildren(held);

    public void Cancel()
    {
        // Once the token is cancelled, work that was cancelled on its own could no longer be told from work that obeyed.
        if (!Token.IsCancellationRequested)
        {
            NoteEarlierFailure();
        }

        Cascade.Cancel(_source);
    }

    public TPromise Start<TPromise>(Func<CancellationToken, TPromise> work, Func<Exception, TPromise> reject)
        where TPromise : Promise
    {
        Hold();
        var promise = Work.Call(work, Token, reject);
        ReleaseWhenSettled(promise);
        return promise;
    }

    public T Use<T>(T resource)
    {
        Guard.NotNull(resource);
        Hold();
        var stream = resource as IRunsAhead;
        lock (_gate)
        {
            var stack = stream is null ? _resources : _streams;
            stack.Push(resource);
        }

        stream?.LeaveWorkToDisposal();
        _owner.Release();
        return resource;
    }

    /// <summary>Waits for the body and all the work, disposes of the resources, and gives the first failure, if any.</summary>
    public async Promise<Exception?> End(Promise body)
    {
        ReleaseWhenSettled(body);
        await _workHasStopped.Promise;
        Work.Release(_outerRegistration);

        // Streams come first, since the work that they ran ahead may be using any of the other resources.
        while (_streams.TryPop(out var resource) || _resources.TryPop(out resource))
        {
            var disposal = await Oath.Always(Work.Call(Dispose, resource));
            if (disposal.IsRejected)
            {
                Fail(disposal.Reason);
            }
        }

        return _reason;
    }

    public void OnSettled(Promise promise)
    {
        if (promise.State == PromiseState.Rejected)
        {
            promise.MarkHandled();
            Fail(promise.Reason);
        }

        lock (_gate)
        {
            _running.Remove(promise);
        }

        _owner.Release();
    }

    private static Promise Dispose(object resource)
    {
        if (resource is IAsyncDisposable asynchronous)
        {
            return Promise.Resolve(asynchronous.DisposeAsync());
        }

        ((IDisposable)resource).Dispose();
        return Promise.Resolve();
    }

    private void Hold()
    {
        if (!_owner.TryHold())
        {
            throw new InvalidOperationException(
                "The scope has ended, as its body and all its work have finished. Start work and use resources from inside those.");
        }
    }

    private void ReleaseWhenSettled(Promise work)
    {
        if (work.State == PromiseState.Pending)
        {
            lock (_gate)
            {
                _running.Add(work);
            }

            work.Watch(this);
            return;
        }

        // Work that has finished is dealt with here, since in a stream that never waits, jobs would pile up.
        if (HasFailed(work))
        {
            NoteEarlierFailure();
        }

        OnSettled(work);
    }

    /// <summary>Work was rejected after the call that started it had ended.</summary>
    private void OnLateRejection(Exception reason, bool callWasCancelled)
    {
        // In the case that is left, the call ended with a failure or a time-out. Its caller was given that, and may have recovered.
        if (Token.IsCancellationRequested)
        {
            NoteEarlierFailure();
            Fail(reason);
        }
        else if (callWasCancelled && !Reasons.IsCancellation(reason))
        {
            // Only that one call was cancelled. The group goes on, but the cancellation must not hide the failure.
            Work.Report(reason);
        }
    }

    private void OnWorkStopped()
    {
        lock (_gate)
        {
            NoteOuterCancellation();
        }

        _workHasStopped.Resolve();
    }

    /// <summary>Records work that is rejected already but whose watch has not run yet, so that it counts as the first failure.</summary>
    private void NoteEarlierFailure()
    {
        Promise? failed;
        lock (_gate)
        {
            failed = _reason is null ? _running.FirstOrDefault(HasFailed) : null;
        }

        if (failed is not null)
        {
            Fail(failed.Reason);
        }
    }

    private bool HasFailed(Promise work) => work.State == PromiseState.Rejected && IsFailure(work.Reason);

    private bool IsFailure(Exception reason) => !(Token.IsCancellationRequested && Reasons.IsCancellation(reason));

    /// <summary>Makes the first failure the reason and cancels the token. A later one is reported.</summary>
    private void Fail(Exception reason)
    {
        bool isFirst;
        lock (_gate)
        {
            NoteOuterCancellation();
            if (!IsFailure(reason))
            {
                return;
            }

            _failuresSeen ??= new(ByReference.Instance);
            if (!_failuresSeen.Add(reason))
            {
                return;
            }

            isFirst = _reason is null;
            _reason ??= reason;
        }

        if (isFirst)
        {
            Work.CleanUp(Cascade.Cancel, _source);
        }
        else
        {
            Work.Report(reason);
        }
    }

    // The token itself is asked, because work that holds it too may end before the token's callback reaches this group.
    private void NoteOuterCancellation()
    {
        if (_reason is null && _outer.IsCancellationRequested)
        {
            _reason = new OperationCanceledException(_outer);
        }
    }
}
