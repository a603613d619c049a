using System.Threading.Channels;

namespace Promises.Relay.Tests;

/// <summary>A source of events for one subscriber, and a sink for their results.</summary>
internal sealed class Feed : IObservable<object>, IObserver<ExecutionResult>
{
    private readonly TaskCompletionSource<IObserver<object>> _subscriber = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Channel<object> _results = Channel.CreateUnbounded<object>();

    public Task<IObserver<object>> Subscriber => _subscriber.Task.OrHang();

    /// <summary>The next <see cref="ExecutionResult"/>, or the stream's error.</summary>
    public async Task<T> Next<T>() => (T)await _results.Reader.ReadAsync().AsTask().OrHang();

    public IDisposable Subscribe(IObserver<object> observer)
    {
        _subscriber.SetResult(observer);
        return new CancellationTokenSource();
    }

    public void OnNext(ExecutionResult value) => _results.Writer.TryWrite(value);

    public void OnError(Exception error) => _results.Writer.TryWrite(error);

    public void OnCompleted() => _results.Writer.Complete();
}
