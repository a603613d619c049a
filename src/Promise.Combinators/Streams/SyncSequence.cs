using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>Gives an ordinary sequence the shape of an asynchronous one, so that a stream reads both kinds in one way.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class SyncSequence<T>(IEnumerable<T> items) : IAsyncEnumerable<T>
{
    public IAsyncEnumerator<T> GetAsyncEnumerator(CancellationToken cancellationToken = default) => new Enumerator(items.GetEnumerator());

    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class Enumerator(IEnumerator<T> items) : IAsyncEnumerator<T>
    {
        public T Current { get; private set; } = default!;

        public ValueTask<bool> MoveNextAsync()
        {
            var hasItem = items.MoveNext();
            Current = hasItem ? items.Current : default!;
            return new(hasItem);
        }

        public ValueTask DisposeAsync()
        {
            items.Dispose();
            return default;
        }
    }
}
