namespace Promises.Compliance.Contract;

/// <summary>A context that runs what is posted on several threads at once, and so in no set order.</summary>
public sealed class OnManyThreadedContext : SchedulerContract, IDisposable
{
    private readonly DispatcherContext _context = new(threads: 4);

    protected override bool IsOnHost => _context.Dispatcher.OwnsThisThread;

    public void Dispose() => _context.Dispose();

    protected override Task Host(Func<Task> test) => _context.Dispatcher.Run(test);
}
