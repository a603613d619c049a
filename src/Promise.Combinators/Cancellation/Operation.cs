namespace Promises.Combinators;

/// <summary>
/// Work that ends once: it settles, or it is cancelled. Everything here that takes a token or a time limit stands on this.
/// </summary>
/// <remarks>
/// The first to take the <see cref="Pending"/> state ends it, so an ended operation keeps no callback or work alive. The winner releases
/// timers and registrations and calls the callbacks before it settles the promise, so a handler finds them done.
/// </remarks>
internal abstract partial class Operation
{
    private readonly object _gate = new();

    // Null once ended. It and its fields are written under the gate, and whoever takes it has them to itself.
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
        if (IsEnded || time == Timeout.InfiniteTimeSpan)
        {
            return;
        }

        try
        {
            Own((timeProvider ?? TimeProvider.System).CreateTimer(static state => ((Action)state!)(), callback, time, Timeout.InfiniteTimeSpan));
        }
        catch (Exception error)
        {
            Abort(error);
        }
    }

    /// <summary>Calls work with a token, and follows what it returns. Cancelling this reaches both.</summary>
    public void Run<TReturn>(Func<CancellationToken, TReturn> work, Func<TReturn, Promise> follow)
    {
        try
        {
            var returned = work(CreateToken());
            CancelWithThis(returned as ICancellable);
            Follow(follow(returned));
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    /// <summary>Settles as a promise does, unless this is cancelled first or is decided already.</summary>
    public void Follow(Promise work)
    {
        Promise? ended = null;
        lock (_gate)
        {
            if (_pending is { Work: null } pending)
            {
                pending.Work = work;
                ended = work.State == PromiseState.Pending ? (pending.Ended = Promise.WithResolvers()).Value.Promise : null;
            }
        }

        if (ended is not null)
        {
            // The race lets go of work that outlives this.
            Promise.Race(work, ended).GetAwaiter().OnCompleted(SettleIfWorkHas);
            return;
        }

        SettleIfWorkHas();
        if (work.State != PromiseState.Fulfilled)
        {
            Rejections.MarkHandled(work);
        }
    }

    /// <summary>Rejects the promise. False if this is decided already.</summary>
    public bool Fail(Exception reason)
    {
        if (TryEnd(static pending => pending.Work is null, isCancelled: false) is null)
        {
            return false;
        }

        Reject(reason);
        return true;
    }

    /// <summary>Gives the promise the outcome of one that is settled.</summary>
    protected abstract void Adopt(Promise settled);

    protected abstract void Reject(Exception reason);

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

        resource.Dispose();
    }

    private void SettleIfWorkHas()
    {
        if (TryEnd(static pending => pending.Work is { State: not PromiseState.Pending }, isCancelled: false) is { } ended)
        {
            Adopt(ended.Work!);
        }
    }

    private Pending? TryEnd(Func<Pending, bool> condition, bool isCancelled)
    {
        Pending? pending;
        lock (_gate)
        {
            pending = _pending;
            if (pending is null || !condition(pending))
            {
                return null;
            }

            _isCancelled = isCancelled;
            _pending = null;
        }

        pending.Resources?.ForEach(static resource => resource.Dispose());
        pending.Ended?.Resolve();
        return pending;
    }

    private sealed class Pending
    {
        public Promise? Work { get; set; }

        public Deferred? Ended { get; set; }

        public List<IDisposable>? Resources { get; set; }

        public List<Func<object?>>? OnCancel { get; set; }

        /// <summary>The token that cancels this.</summary>
        public CancellationToken Obeyed { get; set; }

        /// <summary>The token that the work was given.</summary>
        public CancellationToken Token { get; set; }

        /// <summary>The operation of a cancellable promise that the work returned.</summary>
        public Operation? Inner { get; set; }
    }
}
