namespace Promises;

/// <summary>
/// Something that waits on a promise. It runs once, with the settled promise as its state. There are three kinds:
/// a handler, which has a scheduler and takes turns; an awaiter, which has a scheduler only; and an <see cref="Observer"/>.
/// </summary>
internal interface IReaction : IJob
{
    /// <summary>Where it runs; null for an observer.</summary>
    /// <remarks>It may change once the reaction has run. The field is volatile, so whoever sees that also sees its source settled.</remarks>
    PromiseScheduler? Scheduler { get; }
}

/// <summary>A reaction of the library's own that calls no handler, and so runs at once, on the thread that settles.</summary>
internal abstract class Observer : IReaction
{
    public PromiseScheduler? Scheduler => null;

    public ExecutionContext? Context => null;

    public bool IsHandler => false;

    public virtual bool IsObsolete => false;

    public IJob? Run(object? state, Worker worker)
    {
        OnSettled(Platform.As<Promise>(state), worker);
        return null;
    }

    public void MoveToPool(in Job job, Worker worker) => PoolScheduler.Start(job, worker);

    protected abstract void OnSettled(Promise source, Worker worker);
}

/// <summary>An observer that calls a delegate of the library's own, for paths where a closure costs nothing that matters.</summary>
internal sealed class CallbackObserver(Action<Promise, Worker> callback) : Observer
{
    protected override void OnSettled(Promise source, Worker worker) => callback(source, worker);
}
