using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>One shape of callback: a struct that lives inside its <see cref="HandlerPromise{T, THandler}"/>, so that it needs no closure.</summary>
internal interface IHandler<T>
{
    /// <summary>Calls the callback if it is for the outcome of <paramref name="source"/>. It returns what <see cref="Resolution.Begin"/> does (2.2.7.1).</summary>
    Outcome? Handle(Promise source, Promise<T> result, Frame frame);
}

/// <summary>
/// The promise that <c>Then</c>, <c>Catch</c> and <c>Finally</c> return. It is also the reaction that waits on the
/// source and the job that is queued, so a link of a chain is this one object.
/// </summary>
internal sealed class HandlerPromise<T, THandler> : Promise<T>, IReaction
    where THandler : struct, IHandler<T>
{
    // These are cleared when the job starts, so that a settled promise keeps none of them alive.
    private THandler _handler;
    private volatile PromiseScheduler? _scheduler;
    private ExecutionContext? _flow;

    public PromiseScheduler? Scheduler => _scheduler;

    public ExecutionContext? Flow => _flow;

    public bool IsHandler => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise<T> Attach(Promise source, THandler handler)
    {
        var frame = Frame.Current;
        var scheduler = frame.Scheduler;
        var promise = new HandlerPromise<T, THandler> { _handler = handler, _scheduler = scheduler, _flow = scheduler.CaptureFlow() };
        if (PromiseDiagnostics.TrackOrigins)
        {
            Origins.RecordSource(promise, source);
        }

        StateMachine.Attach(source, promise, frame);
        return promise;
    }

    public IJob? Run(object? state, Frame frame)
    {
        var source = Platform.As<Promise>(state);
        var handler = _handler;
        (_handler, _scheduler, _flow) = (default, null, null);
        frame.MustNotBlock = true;
        Outcome? outcome;
        try
        {
            outcome = handler.Handle(source, this, frame);
        }
        catch (Exception error)
        {
            outcome = Outcome.Rejected(error); // 2.2.7.2
        }

        var next = outcome is null ? null : StateMachine.SettleOrHandOver(this, outcome, frame);

        // A queue is held while its handlers run, so this is the pool.
        if (frame.Held is null)
        {
            PoolTurns.Release(source, frame);
        }

        return next;
    }

    public bool MoveTo(PoolScheduler pool, object? state)
    {
        _scheduler = pool;
        return pool.Queue is not null || PoolTurns.TryTake((Promise)state!, this);
    }
}
