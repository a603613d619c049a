namespace Promises;

/// <summary>The end of a chain: throws a rejection at the host of the scheduler that was current at <c>Done</c>.</summary>
internal sealed class DoneReaction(PromiseScheduler scheduler) : Observer
{
    protected override void OnSettled(Promise source, Worker worker)
    {
        if (source.SettledOutcome.Failure is { } failure)
        {
            scheduler.Enqueue(new(_ => scheduler.ThrowAtHost(failure), null, null), worker);
        }
    }
}
