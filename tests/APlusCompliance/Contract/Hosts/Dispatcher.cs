using System.Collections.Concurrent;

namespace Promises.Compliance.Contract;

/// <summary>Threads that take work from one queue, as the message pump of a host does.</summary>
internal sealed class Dispatcher : IDisposable
{
    private readonly BlockingCollection<Action> _work = [];
    private readonly Thread[] _threads;

    public Dispatcher(int threads, SynchronizationContext context = null)
    {
        _threads = [.. Enumerable.Range(0, threads).Select(_ => new Thread(() => Pump(context)) { IsBackground = true })];
        Array.ForEach(_threads, thread => thread.Start());
    }

    public bool OwnsThisThread => _threads.Contains(Thread.CurrentThread);

    /// <summary>Work that comes after the end goes to the pool, so a test's last continuation is never refused.</summary>
    public void Post(Action work)
    {
        try
        {
            _work.Add(work);
        }
        catch (InvalidOperationException)
        {
            Task.Run(work);
        }
    }

    public Task Run(Func<Task> test)
    {
        var started = new TaskCompletionSource<Task>();
        Post(() => started.SetResult(test()));
        return started.Task.Unwrap();
    }

    public void Dispose() => _work.CompleteAdding();

    private void Pump(SynchronizationContext context)
    {
        SynchronizationContext.SetSynchronizationContext(context);
        foreach (var work in _work.GetConsumingEnumerable())
        {
            work();
        }
    }
}
