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
    // True while this thread cancels a call that is outside any scope. Its inner calls must report their own failures, since nobody will read their results.
    [ThreadStatic]
    private static bool t_mustReportInnerFailures;

    private readonly object _gate = new();

    // Null once ended. It and its lists are written under the gate, and whoever takes it has them to itself.
    private volatile Pending? _pending = new();

    // Written under the gate, just before _pending is taken. It stays null if the work finished first.
    private volatile Exception? _endedEarlyWith;

    public bool IsEnded => _pending is null;

    /// <summary>It turns false as soon as the token is cancelled, which is before <see cref="IsEnded"/> turns true.</summary>
    public bool MayStartWork => _pending is { Obeyed.IsCancellationRequested: false };

    /// <summary>Whether it ended before its work did: by a token, <see cref="Cancel()"/> or <see cref="Abort"/>.</summary>
    public bool EndedEarly => _endedEarlyWith is not null;

    bool ICancellable.IsCancelled => EndedEarly;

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
            if (_pending is { Followed: null } pending)
            {
                pending.Followed = work;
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
        if (TryTakePending(endEarlyWith: null) is { } pending)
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
        if (EndedEarly)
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
    /// Registers a function that lists the failures which have happened but have not reached the result, so that a cancellation can
    /// report them. It is called on the thread that cancels.
    /// </summary>
    public void ReportOnCancel(Func<IEnumerable<Exception?>> findFailures) => _pending?.FindFailures = findFailures;

    /// <inheritdoc cref="ICancellable.Cancel"/>
    public bool Cancel() => _pending is { } pending && Cancel(pending.Given);

    /// <summary>Cancels where no caller could catch what the callbacks throw, which is reported instead. False if this had ended.</summary>
    public bool Abort(Exception reason)
    {
        try
        {
            return TryEndEarly(reason, failuresToReport: []);
        }
        catch (AggregateException errors)
        {
            Work.Report(errors);
            return true;
        }
    }

    /// <summary>Aborts for a failure that must not be lost: it is reported if this had ended.</summary>
    public void AbortOrReport(Exception error)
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
            AbortOrReport(error);
            return null;
        }
    }

    private bool Cancel(CancellationToken cause)
    {
        // The failures are looked for first, because work may fail merely for being cancelled, and that is no news.
        var found = _pending?.FindFailures?.Invoke() ?? [];
        var failures = found.OfType<Exception>().Distinct<Exception>(ByReference.Instance).ToArray();
        return TryEndEarly(new OperationCanceledException(cause), failures);
    }

    /// <summary>Ends with a reason, and returns true. If the work has finished, this settles as that did instead, and returns false.</summary>
    private bool TryEndEarly(Exception reason, Exception[] failuresToReport)
    {
        if (TryTakePending(reason) is not { } pending)
        {
            return false;
        }

        if (EndedEarly)
        {
            Array.ForEach(failuresToReport, Work.Report);
            RunCallbacksAndReject(pending, reason);
            return true;
        }

        // The work finished first. If the call around this one has just been cancelled, its failure would reach nobody.
        if (t_mustReportInnerFailures && Reasons.FailureOf(pending.Followed) is { } failure)
        {
            Work.Report(failure);
        }

        SettleAsWork(pending);
        return false;
    }

    /// <summary>Decides how this ends, and releases its resources. Null if it had ended, or if there is nothing to end it yet.</summary>
    private Pending? TryTakePending(Exception? endEarlyWith)
    {
        Pending? pending;
        lock (_gate)
        {
            // Work that has finished wins, even if its scheduler has not yet run the job that says so.
            pending = _pending;
            var hasFinished = pending?.Followed is { State: not PromiseState.Pending };
            if (pending is null || (!hasFinished && endEarlyWith is null))
            {
                return null;
            }

            _endedEarlyWith = hasFinished ? null : endEarlyWith;
            _pending = null;
        }

        pending.Resources?.ForEach(Work.Release);
        return pending;
    }

    private void SettleAsWork(Pending pending)
    {
        if (pending.Followed!.State == PromiseState.Fulfilled)
        {
            Fulfil(pending.Followed);
        }
        else
        {
            Reject(pending.Followed.Reason);
        }
    }

    private void RunCallbacksAndReject(Pending pending, Exception reason) => Cascade.Run(errors =>
    {
        // The callbacks may cancel an inner operation whose work has failed already. It must report that failure, unless an owner
        // will see it, or this call is ending with a failure or time-out of its own.
        var before = t_mustReportInnerFailures;
        t_mustReportInnerFailures = !IsOwned && reason is OperationCanceledException;
        foreach (var callback in pending.OnCancel ?? [])
        {
            // A callback's promise that fails later is an unhandled rejection.
            if (Call(callback) is { State: PromiseState.Rejected } failed)
            {
                failed.MarkHandled();
                errors.Add(failed.Reason);
            }
        }

        t_mustReportInnerFailures = before;
        Reject(reason);
    });

    /// <summary>All that an operation holds until it ends.</summary>
    private sealed class Pending
    {
        /// <summary>The promise that is followed.</summary>
        public Promise? Followed { get; set; }

        public List<IDisposable>? Resources { get; set; }

        public List<Func<object?>>? OnCancel { get; set; }

        public Func<IEnumerable<Exception?>>? FindFailures { get; set; }

        /// <summary>The token that cancels this.</summary>
        public CancellationToken Obeyed { get; set; }

        /// <summary>The token that the work was given.</summary>
        public CancellationToken Given { get; set; }
    }
}
