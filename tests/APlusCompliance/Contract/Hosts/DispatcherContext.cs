namespace Promises.Compliance.Contract;

internal sealed class DispatcherContext : SynchronizationContext, IDisposable
{
    public DispatcherContext(int threads) => Dispatcher = new(threads, this);

    public Dispatcher Dispatcher { get; }

    public override void Post(SendOrPostCallback d, object state) => Dispatcher.Post(() => d(state));

    public void Dispose() => Dispatcher.Dispose();
}
