using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The promise of an async method that has had to wait. It is also the reaction that resumes the method.</summary>
internal abstract class AsyncPromise<T> : Promise<T>
{
    public void Return(T value)
    {
        var endsJob = Clear();
        var frame = Frame.Current;
        if (Resolution.Begin(this, value, frame) is { } outcome)
        {
            StateMachine.Settle(this, outcome, frame, endsJob);
        }
    }

    public void Throw(Exception reason)
    {
        var endsJob = Clear();
        StateMachine.Settle(this, Outcome.Rejected(reason), Frame.Current, endsJob);
    }

    /// <summary>Lets go of the method's locals, and with them the builder that calls this.</summary>
    /// <returns>Whether the method was running as a job of ours; false if a foreign awaiter resumed it.</returns>
    private protected abstract bool Clear();
}

/// <summary>Holds the method's state machine, so that a call allocates this one object.</summary>
internal sealed class AsyncPromise<T, TMachine> : AsyncPromise<T>, IReaction
    where TMachine : IAsyncStateMachine
{
    public TMachine Machine = default!;
    private Action? _resume;
    private volatile PromiseScheduler? _scheduler;
    private ExecutionContext? _flow;

    public PromiseScheduler? Scheduler => _scheduler;

    public ExecutionContext? Flow => _flow;

    public bool IsHandler => false;

    /// <summary>Resumes the method on the current scheduler once a promise has settled. It may do so before this returns.</summary>
    public void Await(Promise promise)
    {
        var frame = Frame.Current;
        var scheduler = frame.Scheduler;
        _scheduler = scheduler;
        _flow = scheduler.CaptureFlow();
        StateMachine.Attach(promise, this, frame);
    }

    /// <summary>The continuation for a foreign awaiter.</summary>
    public Action Suspend()
    {
        _scheduler = null;
        _flow = Frame.Current.FlowsAsyncLocals ? Platform.CaptureFlow() : null;
        return _resume ??= Resume;
    }

    public IJob? Run(object? state, Frame frame)
    {
        Machine.MoveNext();
        return null;
    }

    private protected override bool Clear()
    {
        var isJob = _scheduler is not null;
        Machine = default!;
        _resume = null;
        _scheduler = null;
        _flow = null;
        return isJob;
    }

    private void Resume()
    {
        if (_flow is null)
        {
            Machine.MoveNext();
        }
        else
        {
            Platform.RunIn(_flow, static self => ((AsyncPromise<T, TMachine>)self!).Machine.MoveNext(), this);
        }
    }
}
