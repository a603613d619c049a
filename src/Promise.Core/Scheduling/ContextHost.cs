using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>The scheduler that runs jobs through a <see cref="SynchronizationContext"/>, or through all those of one UI thread.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class ContextHost : PromiseScheduler
{
    // Where Context posts to, as KnownContexts.TargetOf tells it.
    private object _target;

    public ContextHost(SynchronizationContext context)
        : base(hasQueue: true, isHosted: true)
    {
        var kind = KnownContexts.KindOf(context);
        Queue!.Turns!.Kind = kind;
        SeeksItsThread = kind != HostKind.Other;
        Context = KnownContexts.AtNormalPriority(context);
        _target = KnownContexts.TargetOf(context);
    }

    /// <summary>Whether its context is thread-bound, but has so far been met only on other threads.</summary>
    public bool SeeksItsThread { get; set; }

    /// <summary>The context that was last met on a thread which had it.</summary>
    public SynchronizationContext? LatestMet { get; private set; }

    /// <summary>Notes that the calling thread has this context. If it posts elsewhere than the last did, turns go there from now on.</summary>
    public void Meet(SynchronizationContext context, object target, ThreadData thread)
    {
        LatestMet = context;
        if (_target != target)
        {
            // The old context's dispatcher may be gone, and with it the turn that was asked of it.
            _target = target;
            Context = KnownContexts.AtNormalPriority(context);
            Queue!.Turns!.CloseRequest();
            if (Queue.HasJobs)
            {
                Queue.Turns.Request(thread);
            }
        }
    }

    internal override void ThrowAtHost(ExceptionDispatchInfo error)
    {
        try
        {
            Schedule(error.Throw);
        }
        catch (Exception)
        {
            PoolScheduler.Start(error.Throw);
        }
    }

    protected override void Schedule(Action runJobs) => Context!.Post(Call, runJobs);

    private static void Call(object? action) => ((Action)action!)();
}
