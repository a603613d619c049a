using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Where a handler runs, and with which <c>AsyncLocal</c> values. Handlers share one, so each needs one field for both.</summary>
internal sealed class HandlerContext(PromiseScheduler scheduler, ExecutionContext? flow)
{
    public PromiseScheduler Scheduler { get; } = scheduler;

    public ExecutionContext? Flow { get; } = flow;

    /// <summary>The context for a handler that this thread attaches now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HandlerContext Capture(ThreadData thread)
    {
        var scheduler = thread.Scheduler;
        var flow = scheduler.CaptureFlow(thread);
        var plain = scheduler.PlainContext;
        return flow == plain.Flow ? plain : WithValues(scheduler, flow, thread);
    }

    private static HandlerContext WithValues(PromiseScheduler scheduler, ExecutionContext? flow, ThreadData thread)
    {
        // On Mono each capture is a new flow, so there is nothing to share.
        if (!Flows.CanSwitch)
        {
            return new(scheduler, flow);
        }

        var cache = thread.LatestHandlerContext ??= new(null!);
        if (cache.TryGetTarget(out var latest) && latest.Flow == flow && latest.Scheduler == scheduler)
        {
            return latest;
        }

        var context = new HandlerContext(scheduler, flow);
        cache.SetTarget(context);
        return context;
    }
}
