using System.Runtime.ExceptionServices;

namespace Promises;

internal sealed class Watching(Promise promise, IPromiseWatcher watcher, PromiseScheduler scheduler, ExecutionContext? flow) : Observer, IDisposable
{
    private IPromiseWatcher? _watcher = watcher;

    public override bool IsObsolete => Volatile.Read(ref _watcher) is null;

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _watcher, null) is not null)
        {
            StateMachine.Detach(promise, this);
        }
    }

    protected override void OnSettled(Promise source, Worker worker) => scheduler.Enqueue(new(Tell, null, flow), worker);

    private void Tell(object? state)
    {
        try
        {
            Interlocked.Exchange(ref _watcher, null)?.OnSettled(promise);
        }
        catch (Exception error)
        {
            scheduler.ThrowAtHost(ExceptionDispatchInfo.Capture(error));
        }
    }
}
