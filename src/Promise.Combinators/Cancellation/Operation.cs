namespace Promises.Combinators;

/// <summary>
/// Work that ends once: it settles, or it is cancelled. Everything here that takes a token or a time limit stands on this.
/// </summary>
/// <remarks>
/// The first to take the <see cref="Pending"/> state ends it, so an ended operation keeps no callback or work alive. The winner releases
/// timers, registrations and watches and calls the callbacks before it settles the promise, so a handler finds them done.
/// </remarks>
internal abstract class Operation : IPromiseWatcher
{
    private readonly object _gate = new();

    // Null once ended. It and its lists are written under the gate, and whoever takes it has them to itself.
    private volatile Pending? _pending = new();
    private volatile bool _isCancelled;

    public bool IsEnded => _pending is null;

    /// <summary>False a little before <see cref="IsEnded"/>: a token is cancelled before its callbacks run.</summary>
    public bool MayStartWork => _pending is { Obeyed.IsCancellationRequested: false };

    public bool IsCancelled => _isCancelled;

    /// <summary>The first step: has a token cancel this. False if it has already, and so no work should start.</summary>
    public bool Obey(CancellationToken token)
    {
        if (token.CanBeCanceled)
        {
            _pending!.Obeyed = token;
            Own(token.Register(() => Cancel(new OperationCanceledException(token))));
        }

        return !IsEnded;
    }

    /// <summary>Calls back on a timer's thread after a time, unless this ends first. A provider that throws rejects the promise.</summary>
    public void After(TimeSpan time, TimeProvider? timeProvider, Action callback)
    {
        try
        {
            if (!IsEnded && time != Timeout.InfiniteTimeSpan)
            {
                Own((timeProvider ?? TimeProvider.System).CreateTimer(static state => ((Action)state!)(), callback, time, Timeout.InfiniteTimeSpan));
            }
        }
        catch (Exception error)
        {
            Stop(error);
        }
    }

    /// <summary>Calls work with a token, and follows what it returns. Cancelling this reaches both.</summary>
    public void Run<TReturn>(Func<CancellationToken, TReturn> work, Func<TReturn, Promise> follow) => Follow(Work.Call(
        token =>
        {
            var returned = work(token);
            if (returned is ICancellable inner)
            {
                OnCancel(() => inner.Cancel());
            }

            return follow(returned);
        },
        CreateToken()));

    /// <summary>Settles as a promise does, unless this is cancelled first. False if this is decided already.</summary>
    public bool Follow(Promise work)
    {
        bool isFirst;
        lock (_gate)
        {
            isFirst = _pending is { Work: null };
            _pending?.Work ??= work;
        }

        if (work.State == PromiseState.Pending)
        {
            Own(work.Watch(this));
        }
        else
        {
            work.MarkHandled();
            OnSettled(work);
        }

        return isFirst;
    }

    public bool Fail(Exception reason) => Follow(Promise.Reject(reason));

    public void OnSettled(Promise promise) => End(mayCancel: false, null);

    /// <summary>Adds a callback for when this is cancelled. It is called now if this was, and never if this has settled.</summary>
    public void OnCancel(Func<object?> callback)
    {
        lock (_gate)
        {
            if (_pending is { } pending)
            {
                (pending.OnCancel ??= []).Add(callback);
                return;
            }
        }

        // The promise is rejected already, so a failure is left to be reported.
        _ = _isCancelled ? Call(callback) : null;
    }

    /// <summary>A token that is cancelled when this is.</summary>
    public CancellationToken CreateToken()
    {
        // With no timer and no link it needs no disposing, and so stays usable by work that outlives this.
        var source = new CancellationTokenSource();
        _pending?.Token = source.Token;
        OnCancel(() => Actions.Call(source.Cancel));
        return source.Token;
    }

    /// <inheritdoc cref="ICancellable.Cancel"/>
    /// <param name="reason">What to reject with, if not a cancellation that carries the work's token.</param>
    public bool Cancel(Exception? reason = null) => End(mayCancel: true, reason);

    /// <summary>Cancels where no caller could catch what the callbacks throw, which is reported instead. False if this had ended.</summary>
    public bool Abort(Exception reason)
    {
        try
        {
            return Cancel(reason);
        }
        catch (AggregateException errors)
        {
            Work.Report(errors);
            return true;
        }
    }

    /// <summary>Aborts for a failure that must not be lost: it is reported if this had ended.</summary>
    public void Stop(Exception error)
    {
        if (!Abort(error))
        {
            Work.Report(error);
        }
    }

    protected abstract void Fulfil(Promise fulfilled);

    protected abstract void Reject(Exception reason);

    private static Promise Call(Func<object?> callback) => Work.Call(static callback => Promise.Cast(callback()), callback);

    private static void Release(IDisposable resource) => Work.CleanUp(static resource => resource.Dispose(), resource);

    /// <summary>Disposes a resource when this ends, either way; now, if it has.</summary>
    private void Own(IDisposable resource)
    {
        lock (_gate)
        {
            if (_pending is { } pending)
            {
                (pending.Resources ??= []).Add(resource);
                return;
            }
        }

        Release(resource);
    }

    /// <summary>The one way to end. True if this call cancelled.</summary>
    private bool End(bool mayCancel, Exception? reason)
    {
        Pending? pending;
        lock (_gate)
        {
            // Work that has finished wins, even if its scheduler has not yet run the job that says so.
            pending = _pending;
            var hasFinished = pending?.Work is { State: not PromiseState.Pending };
            if (pending is null || !(hasFinished || mayCancel))
            {
                return false;
            }

            _isCancelled = !hasFinished;
            _pending = null;
        }

        pending.Resources?.ForEach(Release);
        if (_isCancelled)
        {
            CallOff(pending.OnCancel, reason ?? new OperationCanceledException(pending.Token));
        }
        else if (pending.Work!.State == PromiseState.Fulfilled)
        {
            Fulfil(pending.Work);
        }
        else
        {
            Reject(pending.Work.Reason);
        }

        return _isCancelled;
    }

    private void CallOff(List<Func<object?>>? callbacks, Exception reason) => Cascade.Run(errors =>
    {
        foreach (var callback in callbacks ?? [])
        {
            // A failure that comes later is an unhandled rejection.
            if (Call(callback) is { State: PromiseState.Rejected } failed)
            {
                failed.MarkHandled();
                errors.Add(failed.Reason);
            }
        }

        Reject(reason);
    });

    private sealed class Pending
    {
        public Promise? Work { get; set; }

        public List<IDisposable>? Resources { get; set; }

        public List<Func<object?>>? OnCancel { get; set; }

        /// <summary>The token that cancels this.</summary>
        public CancellationToken Obeyed { get; set; }

        /// <summary>The token that the work was given.</summary>
        public CancellationToken Token { get; set; }
    }
}
