namespace Promises;

/// <summary>One call of <see cref="Promise.Watch"/>. Of its job and its disposal, the first takes the watcher.</summary>
internal sealed class Watching(Promise promise, IPromiseWatcher watcher, PromiseScheduler scheduler, ExecutionContext? flow) : Observer, IDisposable
{
    private readonly Promise _promise = promise;
    private IPromiseWatcher? _watcher = watcher;

    public override bool IsObsolete => Volatile.Read(ref _watcher) is null;

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _watcher, null) is not null)
        {
            StateMachine.Detach(_promise, this);
        }
    }

    protected override void OnSettled(Promise source, Frame frame)
    {
        if (!IsObsolete)
        {
            scheduler.Enqueue(new(new Telling(flow), this), frame);
        }
    }

    private void Tell() => scheduler.CallAtHost(static self => Interlocked.Exchange(ref self._watcher, null)?.OnSettled(self._promise), this);

    // It holds a queue as a handler does, so that watchers are told one at a time and in the order of settling.
    private sealed class Telling(ExecutionContext? flow) : IJob
    {
        public bool IsHandler => true;

        public ExecutionContext? Flow => flow;

        public void Run(object? state, Frame frame) => Platform.As<Watching>(state).Tell();
    }
}
