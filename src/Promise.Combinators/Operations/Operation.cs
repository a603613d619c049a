using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>
/// One call that ends once: it settles as its work does, or it is cancelled. Everything that takes a token or a time limit stands on
/// this. This file has the ways to end; Operation.Work.cs has the starting of work, and what becomes of work that outlasts the call.
/// </summary>
/// <remarks>
/// The first to take the <see cref="Pending"/> state ends it, so an ended operation keeps no callback or work alive. The winner releases
/// timers, registrations and watches and calls the callbacks before it settles the promise, so a handler finds them done.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal abstract partial class Operation : IPromiseWatcher, ICancellable
{
    // True while this thread cancels the work of a call that no longer looks at that work's outcome.
    [ThreadStatic]
    private static bool t_nobodyListens;

    private readonly object _gate = new();

    // Null once ended. It and its lists are written under the gate, and whoever takes it has them to itself.
    private volatile Pending? _pending = new();

    // Written under the gate, just before _pending is taken. It stays null if the work finished first.
    private volatile Exception? _cancelledWith;

    public bool IsEnded => _pending is null;

    /// <summary>False a little before <see cref="IsEnded"/>: a token is cancelled before its callbacks run.</summary>
    public bool MayStartWork => _pending is { Obeyed.IsCancellationRequested: false };

    /// <summary>Whether it ended before its work did: by a token, <see cref="Cancel()"/> or <see cref="Abort"/>.</summary>
    public bool IsCancelled => _cancelledWith is not null;

    /// <summary>The first step: has a token cancel this. False if it has already, and so no work should start.</summary>
    public bool Obey(CancellationToken token)
    {
        if (token.CanBeCanceled)
        {
            _pending!.Obeyed = token;
            ReleaseAtEnd(token.Register(() => Cancel(token)));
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

        if (TryStartTimer(time, timeProvider, callback) is { } timer)
        {
            ReleaseAtEnd(timer);
        }
    }

    /// <summary>Settles as a promise does, unless this is cancelled first. False if this is decided already.</summary>
    public bool Follow(Promise work)
    {
        var isFirst = false;
        lock (_gate)
        {
            if (_pending is { Work: null } pending)
            {
                pending.Work = work;
                isFirst = true;
            }
        }

        if (work.State == PromiseState.Pending)
        {
            ReleaseAtEnd(work.Watch(this));
        }
        else
        {
            work.MarkHandled();
            OnSettled(work);
        }

        return isFirst;
    }

    public bool Fail(Exception reason) => Follow(Promise.Reject(reason));

    public void OnSettled(Promise promise)
    {
        if (TryTakePending(cancelWith: null) is { } pending)
        {
            SettleAsWork(pending);
        }
    }

    /// <summary>Adds a callback for when this is cancelled. It is called now if this was, and never if this has settled.</summary>
    public void OnCancel(Func<object?> callback)
    {
        lock (_gate)
        {
            if (_pending is { } pending)
            {
                pending.OnCancel ??= [];
                pending.OnCancel.Add(callback);
                return;
            }
        }

        // The promise is rejected already, so a failure of the callback is left to be reported.
        if (IsCancelled)
        {
            Call(callback);
        }
    }

    /// <summary>Disposes of a resource when this ends, either way; now, if it has.</summary>
    public void ReleaseAtEnd(IDisposable resource)
    {
        lock (_gate)
        {
            if (_pending is { } pending)
            {
                pending.Resources ??= [];
                pending.Resources.Add(resource);
                return;
            }
        }

        Work.Release(resource);
    }

    /// <summary>
    /// Gives the way to find failures of work that is not followed, and that have not reached the result. A cancellation reports them.
    /// It is called on the thread that cancels.
    /// </summary>
    public void ReportOnCancel(Func<IEnumerable<Exception?>> findFailures) => _pending?.FindFailures = findFailures;

    /// <inheritdoc cref="ICancellable.Cancel"/>
    public bool Cancel() => _pending is { } pending && Cancel(pending.Given);

    /// <summary>Cancels where no caller could catch what the callbacks throw, which is reported instead. False if this had ended.</summary>
    public bool Abort(Exception reason)
    {
        try
        {
            return End(reason, failuresToReport: []);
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

    private static Promise Call(Func<object?> callback) =>
        Work.Call([StackTraceHidden, DebuggerNonUserCode] static (each) => Promise.Cast(each()), callback);

    private ITimer? TryStartTimer(TimeSpan time, TimeProvider? timeProvider, Action callback)
    {
        try
        {
            var provider = timeProvider ?? TimeProvider.System;
            return provider.CreateTimer(static state => ((Action)state!)(), callback, time, Timeout.InfiniteTimeSpan);
        }
        catch (Exception error)
        {
            Stop(error);
            return null;
        }
    }

    private bool Cancel(CancellationToken cause)
    {
        // The failures are looked for first, because work may fail merely for being cancelled, and that is no news.
        var found = _pending?.FindFailures?.Invoke() ?? [];
        var failures = found.OfType<Exception>().Distinct<Exception>(ByReference.Instance).ToArray();
        return End(new OperationCanceledException(cause), failures);
    }

    /// <summary>Ends with a reason, unless the work has finished or this has ended. True if this call cancelled.</summary>
    private bool End(Exception reason, Exception[] failuresToReport)
    {
        if (TryTakePending(reason) is not { } pending)
        {
            return false;
        }

        if (IsCancelled)
        {
            Array.ForEach(failuresToReport, Work.Report);
            CallOff(pending, reason);
            return true;
        }

        // The work finished first. If the call around this one has just been cancelled, its failure would reach nobody.
        if (t_nobodyListens && Reasons.FailureOf(pending.Work) is { } failure)
        {
            Work.Report(failure);
        }

        SettleAsWork(pending);
        return false;
    }

    /// <summary>Decides how this ends, and releases its resources. Null if it had ended, or if there is nothing to end it yet.</summary>
    private Pending? TryTakePending(Exception? cancelWith)
    {
        Pending? pending;
        lock (_gate)
        {
            // Work that has finished wins, even if its scheduler has not yet run the job that says so.
            pending = _pending;
            var hasFinished = pending?.Work is { State: not PromiseState.Pending };
            if (pending is null || (!hasFinished && cancelWith is null))
            {
                return null;
            }

            _cancelledWith = hasFinished ? null : cancelWith;
            _pending = null;
        }

        pending.Resources?.ForEach(Work.Release);
        return pending;
    }

    private void SettleAsWork(Pending pending)
    {
        if (pending.Work!.State == PromiseState.Fulfilled)
        {
            Fulfil(pending.Work);
        }
        else
        {
            Reject(pending.Work.Reason);
        }
    }

    private void CallOff(Pending pending, Exception reason) => Cascade.Run(errors =>
    {
        // An owner goes on listening. After a failure or a time-out, a second failure is not reported anywhere in this package.
        var before = t_nobodyListens;
        t_nobodyListens = !IsOwned && reason is OperationCanceledException;
        foreach (var callback in pending.OnCancel ?? [])
        {
            // A callback's promise that fails later is an unhandled rejection.
            if (Call(callback) is { State: PromiseState.Rejected } failed)
            {
                failed.MarkHandled();
                errors.Add(failed.Reason);
            }
        }

        t_nobodyListens = before;
        Reject(reason);
    });

    /// <summary>All that an operation holds until it ends.</summary>
    private sealed class Pending
    {
        /// <summary>The promise that is followed.</summary>
        public Promise? Work { get; set; }

        public List<IDisposable>? Resources { get; set; }

        public List<Func<object?>>? OnCancel { get; set; }

        public Func<IEnumerable<Exception?>>? FindFailures { get; set; }

        /// <summary>The token that cancels this.</summary>
        public CancellationToken Obeyed { get; set; }

        /// <summary>The token that the work was given.</summary>
        public CancellationToken Given { get; set; }
    }
}
