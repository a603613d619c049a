using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Lets an async promise method attach itself to the awaited promise, with no delegate between them.</summary>
internal interface IPromiseAwaiter
{
    Promise Promise { get; }
}

/// <summary>The compiler's way to await a <see cref="Promises.Promise"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden, DebuggerNonUserCode]
public readonly struct PromiseAwaiter : ICriticalNotifyCompletion, IPromiseAwaiter
{
    private readonly Promise _promise;

    internal PromiseAwaiter(Promise promise) => _promise = promise;

    /// <summary>Whether the code after the await may go straight on: the promise is settled, and the stack is not running low.</summary>
    public bool IsCompleted => CanGoOn(_promise);

    Promise IPromiseAwaiter.Promise => _promise;

    /// <inheritdoc cref="Promise.Get()"/>
    public void GetResult()
    {
        if (_promise.SlotWithoutWaiting != Outcome.Fulfilled)
        {
            _promise.Get();
        }
    }

    /// <summary>Runs a continuation on the current scheduler once the promise has settled.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="continuation"/> is null.</exception>
    public void OnCompleted(Action continuation) => Continuation.Attach(_promise, Guard.NotNull(continuation), flows: true);

    /// <inheritdoc cref="OnCompleted"/>
    public void UnsafeOnCompleted(Action continuation) => Continuation.Attach(_promise, Guard.NotNull(continuation), flows: false);

    // Our own async methods check the stack as they start. An async Task method does not, and could recurse through settled promises until it overflowed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool CanGoOn(Promise promise)
    {
        var slot = promise.SlotWithoutWaiting;
        var isSettled = slot == Outcome.Fulfilled || (slot is not null && promise.FindOutcome() is not null);
        return isSettled && StackRoom.IsLeft();
    }

    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class Continuation(Action continuation, PromiseScheduler scheduler, ExecutionContext? flow) : IReaction
    {
        public PromiseScheduler? Scheduler => scheduler;

        public ExecutionContext? Flow => flow;

        public bool IsHandler => false;

        public static void Attach(Promise promise, Action continuation, bool flows)
        {
            var thread = ThreadData.Current;
            var scheduler = thread.Scheduler;
            StateMachine.Attach(promise, new Continuation(continuation, scheduler, flows ? scheduler.CaptureFlow(thread) : null), thread);
        }

        public IJob? Run(object? state, ThreadData thread)
        {
            continuation();
            return null;
        }
    }
}

/// <summary>The compiler's way to await a <see cref="Promise{T}"/>.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden, DebuggerNonUserCode]
public readonly struct PromiseAwaiter<T> : ICriticalNotifyCompletion, IPromiseAwaiter
{
    private readonly Promise<T> _promise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal PromiseAwaiter(Promise<T> promise) => _promise = promise;

    /// <inheritdoc cref="PromiseAwaiter.IsCompleted"/>
    public bool IsCompleted
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => PromiseAwaiter.CanGoOn(_promise);
    }

    Promise IPromiseAwaiter.Promise => _promise;

    /// <inheritdoc cref="Promise{T}.Get()"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T GetResult() => _promise.SlotWithoutWaiting == Outcome.Fulfilled ? _promise.OwnValue : _promise.Get();

    /// <inheritdoc cref="PromiseAwaiter.OnCompleted"/>
    public void OnCompleted(Action continuation) => new PromiseAwaiter(_promise).OnCompleted(continuation);

    /// <inheritdoc cref="PromiseAwaiter.OnCompleted"/>
    public void UnsafeOnCompleted(Action continuation) => new PromiseAwaiter(_promise).UnsafeOnCompleted(continuation);
}
