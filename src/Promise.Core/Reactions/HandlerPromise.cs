using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The promise that <c>Then</c>, <c>Catch</c> and <c>Finally</c> return. It is also the reaction that waits on the
/// source and the job that is queued, so a link of a chain is this one object.
/// </summary>
internal sealed class HandlerPromise<T, THandler> : Promise<T>, IReaction
    where THandler : struct, IHandler<T>
{
    // These and Context are cleared when the job starts, so that a settled promise keeps none of them alive.
    private THandler _handler;
    private volatile PromiseScheduler? _scheduler;

    public PromiseScheduler? Scheduler => _scheduler;

    public ExecutionContext? Context { get; private set; }

    public bool IsHandler => true;

    public bool IsObsolete => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise<T> Attach(Promise source, THandler handler)
    {
        var worker = Worker.Current;
        var promise = new HandlerPromise<T, THandler>
        {
            _handler = handler,
            _scheduler = worker.Scheduler,
            Context = ExecutionContext.Capture(),
        };

        if (PromiseDiagnostics.TrackOrigins)
        {
            Origins.RecordSource(promise, source);
        }

        StateMachine.Attach(source, promise, worker);
        return promise;
    }

    public IJob? Run(object? state, Worker worker)
    {
        var source = Platform.As<Promise>(state);
        var handler = _handler;
        (_handler, _scheduler, Context) = (default, null, null);
        worker.MustNotBlock = true;
        Outcome? outcome;
        try
        {
            outcome = handler.Handle(source, this, worker);
        }
        catch (Exception error)
        {
            outcome = Outcome.Rejected(error); // 2.2.7.2
        }

        var next = outcome is null ? null : StateMachine.SettleAndHandOver(this, outcome, worker);
        if (worker.OnPool)
        {
            PoolTurns.Release(source, worker);
        }

        return next;
    }

    public void MoveToPool(in Job job, Worker worker) => PoolTurns.Take((Promise)job.State!, this, worker);
}
