using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Where a handler runs, and with which <c>AsyncLocal</c> values. Handlers share one, so each needs one field for both.</summary>
internal sealed class Placement(PromiseScheduler scheduler, ExecutionContext? flow)
{
    public PromiseScheduler Scheduler { get; } = scheduler;

    public ExecutionContext? Flow { get; } = flow;

    /// <summary>The placement for a handler that this thread attaches now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Placement Capture(ThreadData thread)
    {
        var scheduler = thread.Scheduler;
        var flow = scheduler.CaptureFlow(thread);
        var plain = scheduler.PlainPlacement;
        return flow == plain.Flow ? plain : WithValues(scheduler, flow, thread);
    }

    private static Placement WithValues(PromiseScheduler scheduler, ExecutionContext? flow, ThreadData thread)
    {
        // On Mono each capture is a new flow, so there is nothing to share.
        if (!Flows.CanSwitch)
        {
            return new(scheduler, flow);
        }

        var cache = thread.LatestPlacement ??= new(null!);
        if (cache.TryGetTarget(out var latest) && latest.Flow == flow && latest.Scheduler == scheduler)
        {
            return latest;
        }

        var placement = new Placement(scheduler, flow);
        cache.SetTarget(placement);
        return placement;
    }
}
