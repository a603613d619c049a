using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>One call of <see cref="Promise.Watch"/>. Of its job and its disposal, the first takes the watcher.</summary>
internal sealed class Watching(Promise promise, IPromiseWatcher watcher, PromiseScheduler scheduler) : Observer, IDisposable
{
    private readonly ExecutionContext? _flow = scheduler.CaptureFlow();
    private IPromiseWatcher? _watcher = watcher;

    public override bool IsObsolete => Volatile.Read(ref _watcher) is null;

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _watcher, null) is not null)
        {
            StateMachine.Detach(promise, this);
        }
    }

    protected override void OnSettled(Promise source, Frame frame)
    {
        if (!IsObsolete)
        {
            scheduler.Enqueue(new(static self => ((Watching)self!).Tell(), this, _flow), frame);
        }
    }

    private void Tell()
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
