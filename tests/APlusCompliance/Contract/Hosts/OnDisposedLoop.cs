namespace Promises.Compliance.Contract;

/// <summary>A loop that is entered after its end, and so hands every job to the pool.</summary>
public sealed class OnDisposedLoop : SchedulerContract
{
    protected override bool IsOnHost => Thread.CurrentThread.IsThreadPoolThread;

    protected override Task Host(Func<Task> test) => Task.Run(() =>
    {
        var loop = new PromiseLoop();
        loop.Dispose();
        using var scope = loop.Enter();
        return test();
    });
}
