namespace Promises.Compliance.Contract;

/// <summary>A scheduler that a host writes for a dispatcher of its own.</summary>
public sealed class OnDerivedScheduler : SchedulerContract, IDisposable
{
    private readonly Dispatcher _dispatcher = new(threads: 1);

    protected override bool IsOnHost => _dispatcher.OwnsThisThread && PromiseScheduler.Current is DispatcherScheduler;

    public void Dispose() => _dispatcher.Dispose();

    protected override Task Host(Func<Task> test) => _dispatcher.Run(() =>
    {
        using var scope = new DispatcherScheduler(_dispatcher).Enter();
        return test();
    });

    private sealed class DispatcherScheduler(Dispatcher dispatcher) : PromiseScheduler
    {
        protected override void Schedule(Action runJobs) => dispatcher.Post(runJobs);
    }
}
