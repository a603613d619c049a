using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>
/// One call of <see cref="Promise.Watch"/>. It runs twice: as an observer, which can be detached, and then as the job that
/// the observer queues. Of that job and <see cref="Dispose"/>, the first takes the watcher.
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class Watching(Promise promise, IPromiseWatcher watcher, PromiseScheduler scheduler, ExecutionContext? flow) : Observer, IDisposable
{
    private IPromiseWatcher? _watcher = watcher;
    private bool _isQueued;

    public override ExecutionContext? Flow => flow;

    public override bool IsObsolete => Volatile.Read(ref _watcher) is null;

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _watcher, null) is not null)
        {
            StateMachine.Detach(promise, this);
        }
    }

    protected override void OnSettled(Promise source, ThreadData thread)
    {
        if (_isQueued)
        {
            TellWatcher();
        }
        else if (!IsObsolete)
        {
            _isQueued = true;
            scheduler.Enqueue(new(this, source), thread);
        }
    }

    private void TellWatcher()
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
