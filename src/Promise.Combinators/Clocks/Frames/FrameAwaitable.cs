using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>
/// The tick that follows a call of <see cref="FrameClock.NextFrame"/>. Await it, or give it to anything that takes a thenable.
/// It may be copied, and awaited any number of times; once its tick has come, awaiting it does not wait.
/// </summary>
public readonly struct FrameAwaitable : ICriticalNotifyCompletion, IThenable<TimeSpan>
{
    private readonly FrameClock? _clock;
    private readonly long _frame;
    private readonly CancellationToken _token;

    internal FrameAwaitable(FrameClock clock, long frame, CancellationToken token)
    {
        _clock = clock;
        _frame = frame;
        _token = token;
    }

    /// <summary>Whether the tick has come, or the token is cancelled.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsCompleted => Clock.Frame >= _frame || _token.IsCancellationRequested;

    private FrameClock Clock => _clock
        ?? throw new InvalidOperationException("This FrameAwaitable is a default value and belongs to no clock. Get one from FrameClock.NextFrame.");

    /// <summary>Supports <c>await</c>, which resumes on the scheduler that was current.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public FrameAwaitable GetAwaiter() => this;

    /// <summary>The delta of the tick.</summary>
    /// <exception cref="OperationCanceledException">The token is cancelled, even if the tick came first.</exception>
    /// <exception cref="InvalidOperationException">The tick has not come.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public TimeSpan GetResult()
    {
        _token.ThrowIfCancellationRequested();
        return Clock.DeltaOf(_frame);
    }

    /// <summary>Queues a continuation on the current scheduler once the tick has come or the token is cancelled.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="continuation"/> is null.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void OnCompleted(Action continuation)
    {
        Guard.NotNull(continuation);
        var flow = CapturedFlow.Capture();
        UnsafeOnCompleted(() => flow.Run(static action => ((Action)action!)(), continuation));
    }

    /// <inheritdoc cref="OnCompleted"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void UnsafeOnCompleted(Action continuation) => Clock.Waits.Add(_frame, Guard.NotNull(continuation), PromiseScheduler.Current, _token);

    /// <summary>Calls one of the callbacks in a job of the current scheduler: with the tick's delta, or with the cancellation.</summary>
    /// <exception cref="ArgumentNullException">A callback is null.</exception>
    public void Then(Action<TimeSpan> onFulfilled, Action<Exception> onRejected)
    {
        Guard.NotNull(onFulfilled);
        Guard.NotNull(onRejected);

        // A lambda in a struct cannot use "this".
        var wait = this;
        OnCompleted(() =>
        {
            if (wait._token.IsCancellationRequested)
            {
                onRejected(new OperationCanceledException(wait._token));
            }
            else
            {
                onFulfilled(wait.Clock.DeltaOf(wait._frame));
            }
        });
    }
}
