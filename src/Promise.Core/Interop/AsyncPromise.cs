using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The promise of an async method that has had to wait. It is also the reaction that resumes the method.</summary>
internal abstract class AsyncPromise<T> : Promise<T>
{
    /// <summary>The thread's worker while the method runs as a job of ours; null while a foreign awaiter has resumed it.</summary>
    private protected Worker? _runningOn;

    public void Return(T value)
    {
        if (_runningOn is { } worker && !Thenables.Is(value))
        {
            Clear();
            OwnValue = value;
            worker.HandedOver = StateMachine.SettleAndHandOver(this, Outcome.Fulfilled, worker);
        }
        else
        {
            Resolution.ResolveWithValue(this, value, Finish());
        }
    }

    public void Throw(Exception reason) => Reject(reason, Finish());

    /// <summary>Lets go of the method's locals, and with them the builder that calls this.</summary>
    private protected abstract void Clear();

    private Worker Finish()
    {
        var worker = _runningOn;
        Clear();
        worker?.EndUserCode();
        return worker ?? Worker.Current;
    }
}

/// <summary>Holds the method's state machine, so that a call allocates this one object.</summary>
internal sealed class AsyncPromise<T, TMachine> : AsyncPromise<T>, IReaction
    where TMachine : IAsyncStateMachine
{
    public TMachine Machine = default!;
    private Action? _resume;
    private volatile PromiseScheduler? _scheduler;

    public PromiseScheduler? Scheduler => _scheduler;

    public ExecutionContext? Context { get; private set; }

    public bool IsHandler => false;

    public bool IsObsolete => false;

    /// <summary>Resumes the method on the current scheduler once a promise has settled. It may do so before this returns.</summary>
    public void Await(Promise promise)
    {
        var worker = Worker.Current;
        (_runningOn, _scheduler, Context) = (null, worker.Scheduler, ExecutionContext.Capture());
        StateMachine.Attach(promise, this, worker);
    }

    /// <summary>The continuation for a foreign awaiter.</summary>
    public Action Suspend()
    {
        (_runningOn, Context) = (null, ExecutionContext.Capture());
        return _resume ??= Resume;
    }

    public IJob? Run(object? state, Worker worker)
    {
        _runningOn = worker;
        Machine.MoveNext();
        var next = worker.HandedOver;
        worker.HandedOver = null;
        return next;
    }

    public void MoveToPool(in Job job, Worker worker) => PoolScheduler.Start(job, worker);

    private protected override void Clear() => (Machine, _runningOn, _resume, _scheduler, Context) = (default!, null, null, null, null);

    private void Resume()
    {
        if (Context is null)
        {
            Machine.MoveNext();
        }
        else
        {
            Platform.RunIn(Context, static self => ((AsyncPromise<T, TMachine>)self!).Machine.MoveNext(), this);
        }
    }
}
