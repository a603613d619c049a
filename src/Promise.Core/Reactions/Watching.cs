namespace Promises;

/// <summary>One call of <see cref="Promise.Watch"/>. Of its job and its disposal, the first takes the watcher.</summary>
internal sealed class Watching(Promise promise, IPromiseWatcher watcher, PromiseScheduler scheduler, ExecutionContext? flow) : Observer, IDisposable
{
    private readonly Promise _promise = promise;
    private IPromiseWatcher? _watcher = watcher;
    private bool _isQueued;

    // Its job holds a queue as a handler's does, so that watchers are told one at a time and in the order of settling.
    public override bool IsHandler => _isQueued;

    public override ExecutionContext? Flow => flow;

    public override bool IsObsolete => Volatile.Read(ref _watcher) is null;

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _watcher, null) is not null)
        {
            StateMachine.Detach(_promise, this);
        }
    }

    // It is called as an observer, and then as the job that it queued.
    protected override void OnSettled(Promise source, Frame frame)
    {
        if (_isQueued)
        {
            scheduler.CallAtHost(static self => Interlocked.Exchange(ref self._watcher, null)?.OnSettled(self._promise), this);
        }
        else if (_isQueued = !IsObsolete)
        {
            scheduler.Enqueue(new(this, source), frame);
        }
    }
}
