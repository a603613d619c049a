namespace Promises.Races;

/// <summary>A host that adds no order of its own: any turn may run on any thread, at the same time as any other.</summary>
internal sealed class Dispatcher : PromiseScheduler
{
    protected override void Schedule(Action runJobs) => Hooks.QueueToPool(runJobs);
}
