using UnityEngine;

namespace Promises.Hosts;

public sealed class UnityThread : EngineThread
{
    protected override SynchronizationContext CreateContext() => new UnitySynchronizationContext();

    protected override void RunPosted() => UnitySynchronizationContext.ExecuteTasks();
}
