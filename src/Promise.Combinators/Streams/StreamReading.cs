using System.Diagnostics;
using System.Threading.Tasks.Sources;

namespace Promises.Combinators;

/// <summary>One reading of a stream: an async enumerator whose steps are promises.</summary>
/// <remarks>An async iterator could fail only by throwing, and its stack frames cannot be hidden from the user's trace.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal abstract class StreamReading<T> : IAsyncEnumerator<T>, IValueTaskSource<bool>
{
    private ManualResetValueTaskSourceCore<bool> _answer;
    private Promise<Settlement<bool>>? _step;
    private bool _isOver;

    public T Current { get; protected set; } = default!;

    public ValueTask<bool> MoveNextAsync()
    {
        ThrowIfBusy();
        if (_isOver)
        {
            return new(false);
        }

        _answer.Reset();
        _step = Advance();
        if (_step.State == PromiseState.Pending)
        {
            _step.GetAwaiter().OnCompleted(Answer);
        }
        else
        {
            Answer();
        }

        return new(this, _answer.Version);
    }

    public ValueTask DisposeAsync()
    {
        ThrowIfBusy();
        if (_isOver)
        {
            return default;
        }

        _isOver = true;
        return Leave();
    }

    bool IValueTaskSource<bool>.GetResult(short token) => _answer.GetResult(token);

    ValueTaskSourceStatus IValueTaskSource<bool>.GetStatus(short token) => _answer.GetStatus(token);

    void IValueTaskSource<bool>.OnCompleted(Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
        _answer.OnCompleted(continuation, state, token, flags);

    /// <summary>Sets <see cref="Current"/> and gives true; or gives false or a failure, after which nothing more is called.</summary>
    protected abstract Promise<Settlement<bool>> Advance();

    /// <summary>The reader leaves before the end.</summary>
    protected virtual ValueTask Leave() => default;

    private void ThrowIfBusy()
    {
        if (_step is not null)
        {
            throw new InvalidOperationException("The stream is still reading its next result. Await MoveNextAsync before calling it again or disposing.");
        }
    }

    private void Answer()
    {
        var outcome = _step!.State == PromiseState.Fulfilled ? _step.Value : Settlement.Rejected<bool>(_step.Reason);
        _isOver = outcome.IsRejected || !outcome.Value;

        // This comes before the answer, which may run the reader's next call at once.
        _step = null;
        if (outcome.IsFulfilled)
        {
            _answer.SetResult(outcome.Value);
        }
        else
        {
            _answer.SetException(outcome.Reason);
        }
    }
}
