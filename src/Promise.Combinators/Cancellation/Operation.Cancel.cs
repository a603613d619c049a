namespace Promises.Combinators;

/// <summary>One of our cancellable promises.</summary>
internal interface IHasOperation
{
    Operation Operation { get; }
}

// Cancelling, and what it reaches.
internal abstract partial class Operation
{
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

        // The promise is rejected already, so a resolver that let this failure out would lose it.
        if (_isCancelled && Call(callback) is { } error)
        {
            Rejections.Report(error);
        }
    }

    /// <summary>A token that is cancelled when this is.</summary>
    public CancellationToken CreateToken()
    {
        // With no timer and no link it needs no disposing, and so stays usable by work that outlives this.
        var source = new CancellationTokenSource();
        OnCancel(() => Actions.Call(source.Cancel));
        lock (_gate)
        {
            _pending?.Token = source.Token;
        }

        return source.Token;
    }

    /// <inheritdoc cref="ICancellable.Cancel"/>
    /// <param name="reason">What to reject with, if not a cancellation that carries the work's token.</param>
    public bool Cancel(Exception? reason = null)
    {
        var cancelled = new Stack<(Operation Operation, Exception Reason)>();
        var errors = new List<Exception>();

        // A loop, since cancellable promises may nest to any depth.
        for (var operation = this; operation?.TryCancel() is { } ended; operation = ended.Inner, reason = null)
        {
            cancelled.Push((operation, reason ?? new OperationCanceledException(ended.Token)));
            foreach (var callback in ended.OnCancel ?? [])
            {
                if (Call(callback) is { } error)
                {
                    errors.Add(error);
                }
            }
        }

        foreach (var (operation, itsReason) in cancelled)
        {
            operation.Reject(itsReason);
        }

        return errors.Count == 0 ? cancelled.Count > 0 : throw new AggregateException("Cancellation callbacks threw.", errors).Flatten();
    }

    /// <summary>Cancels where no caller could catch what the callbacks throw, which is reported instead. False if this had ended.</summary>
    public bool Abort(Exception reason)
    {
        try
        {
            return Cancel(reason);
        }
        catch (AggregateException errors)
        {
            Rejections.Report(errors);
            return true;
        }
    }

    /// <summary>Gives the callback's failure. One that comes later is an unhandled rejection.</summary>
    private static Exception? Call(Func<object?> callback)
    {
        try
        {
            var cleanup = Promise.Cast(callback());
            if (cleanup.State != PromiseState.Rejected)
            {
                return null;
            }

            Rejections.MarkHandled(cleanup);
            return cleanup.Reason;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private Pending? TryCancel()
    {
        // Work that has finished wins, even if its scheduler has not yet run the job that says so.
        SettleIfWorkHas();
        return TryEnd(static _ => true, isCancelled: true);
    }

    private void CancelWithThis(ICancellable? inner)
    {
        lock (_gate)
        {
            if (_pending is { } pending && inner is IHasOperation ours)
            {
                pending.Inner = ours.Operation;
                return;
            }
        }

        if (inner is not null)
        {
            OnCancel(() => inner.Cancel());
        }
    }
}
