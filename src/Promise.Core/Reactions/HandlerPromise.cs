using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>One shape of callback. It is a struct inside its <see cref="HandlerPromise{T, THandler}"/>, so that it needs no closure.</summary>
internal interface IHandler<T>
{
    /// <summary>Calls the callback if it is meant for the outcome of <paramref name="source"/>, and resolves <paramref name="result"/> (2.2.7.1).</summary>
    /// <returns>The outcome to settle <paramref name="result"/> with now, its value being stored. Null if it has to wait.</returns>
    Outcome? Handle(Promise source, Promise<T> result, ThreadData thread);
}

/// <summary>
/// The promise that <c>Then</c>, <c>Catch</c> and <c>Finally</c> return. It is also the reaction that waits on the
/// source, and the job that is queued. So a link of a chain is this one object.
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class HandlerPromise<T, THandler> : Promise<T>, IReaction
    where THandler : struct, IHandler<T>
{
    // Both are cleared when the job starts, so that a settled promise keeps neither alive.
    private THandler _handler;
    private Placement? _placement;

    public PromiseScheduler? Scheduler => _placement?.Scheduler;

    public ExecutionContext? Flow => _placement!.Flow;

    public bool IsHandler => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise<T> Attach(Promise source, THandler handler)
    {
        var thread = ThreadData.Current;
        var placement = Placement.Capture(thread);
        var promise = new HandlerPromise<T, THandler> { _handler = handler, _placement = placement };
        if (PromiseDiagnostics.TrackOrigins)
        {
            Origins.RecordSource(promise, source);
        }

        StateMachine.Attach(source, promise, thread);
        return promise;
    }

    public IJob? SwitchFlowAndRun(object? state, ThreadData thread, ExecutionContext? drainersFlow)
    {
        thread.Contexts.SwitchFlow(Flow ?? drainersFlow);
        return Run(state, thread);
    }

    public IJob? Run(object? state, ThreadData thread)
    {
        var source = Casts.As<Promise>(state);
        var handler = _handler;
        _handler = default;
        _placement = null;

        Outcome? outcome;
        thread.IsInHandler = true;
        try
        {
            outcome = handler.Handle(source, this, thread);
        }
        catch (Exception error)
        {
            outcome = Outcome.Rejected(error); // 2.2.7.2
        }

        thread.IsInHandler = false;
        var next = outcome is null ? null : StateMachine.SettleAsLastStep(this, outcome, thread);

        // Only a pool with several threads has no queue.
        if (thread.Running!.Queue is null)
        {
            PoolLine.Leave(source, isThreadFree: next is null, thread);
        }

        return next;
    }

    public bool MoveTo(PoolScheduler pool, object? state)
    {
        _placement = new(pool, Flow);

        // In the browser the pool has a queue, which keeps handlers in order by itself.
        return pool.Queue is not null || PoolLine.Join((Promise)state!, this) == PlaceInLine.First;
    }
}
