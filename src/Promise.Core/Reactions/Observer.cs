using System.Diagnostics;

namespace Promises;

/// <summary>A reaction of the library's own. It calls no handler, and so runs at once, on the thread that settles the promise.</summary>
/// <remarks>An observer may be attached passively. It then hears of the outcome, but does not count as handling a rejection.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal abstract class Observer : IReaction
{
    public PromiseScheduler? Scheduler => null;

    public bool IsHandler => false;

    public virtual ExecutionContext? Flow => null;

    public virtual bool IsObsolete => false;

    /// <summary>When it runs if it is passive.</summary>
    public virtual PassiveOrder Order => PassiveOrder.BeforeHandlers;

    public IJob? Run(object? state, ThreadData thread)
    {
        OnSettled(Casts.As<Promise>(state), thread);
        return null;
    }

    protected abstract void OnSettled(Promise source, ThreadData thread);
}

/// <summary>When a passive observer runs, as a promise's <see cref="Waitlist"/> is settled.</summary>
internal enum PassiveOrder
{
    /// <summary>For the stand-in of a merged promise. ECMAScript runs the handlers of an inner promise before those of the outer one.</summary>
    First,

    /// <summary>For any other observer of a merged promise.</summary>
    BeforeHandlers,

    /// <summary>For a blocked <c>Get</c>, so that all the promise's jobs are queued by the time that it wakes.</summary>
    Last,
}

/// <summary>An observer that calls a delegate of the library's own, for paths where the cost of a closure does not matter.</summary>
internal sealed class CallbackObserver(Action<Promise, ThreadData> callback) : Observer
{
    protected override void OnSettled(Promise source, ThreadData thread) => callback(source, thread);
}
