namespace Promises.Compliance.Contract;

/// <summary>A context with one thread, like that of a window.</summary>
public sealed class OnSingleThreadedContext : SchedulerContract, IDisposable
{
    private readonly DispatcherContext _context = new(threads: 1);

    protected override bool IsOnHost => _context.Dispatcher.OwnsThisThread;

    public void Dispose() => _context.Dispose();

    protected override Task Host(Func<Task> test) => _context.Dispatcher.Run(test);
}
