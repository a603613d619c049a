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

    public virtual ExecutionContext? Flow => null;

    public virtual bool IsHandler => false;

    public virtual bool IsObsolete => false;

    /// <summary>Its place among the passive observers of a promise.</summary>
    public virtual Rank Rank => Rank.Observer;

    public IJob? Run(object? state, Frame frame)
    {
        OnSettled(Platform.As<Promise>(state), frame);
        return null;
    }

    protected abstract void OnSettled(Promise source, Frame frame);
}

/// <summary>The order in which passive observers run.</summary>
internal enum Rank
{
    StandIn,
    Observer,
    BlockingWait,
}

/// <summary>An observer that calls a delegate of the library's own, for paths where a closure costs nothing that matters.</summary>
internal sealed class CallbackObserver(Action<Promise, Frame> callback) : Observer
{
    protected override void OnSettled(Promise source, Frame frame) => callback(source, frame);
}
