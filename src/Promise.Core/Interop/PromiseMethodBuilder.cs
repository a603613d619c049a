using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The compiler's way to build an <c>async Promise&lt;T&gt;</c> method.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden, DebuggerNonUserCode]
public struct PromiseMethodBuilder<T>
{
    // Null until the method first waits or ends.
    private Promise<T>? _promise;

    /// <summary>The promise of the method.</summary>
    public Promise<T> Task
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _promise ??= new();
    }

    /// <summary>Creates a builder.</summary>
    public static PromiseMethodBuilder<T> Create() => default;

    /// <summary>Runs the method up to its first wait. If the stack is running low, a job starts it instead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start<TStateMachine>(ref TStateMachine stateMachine)
        where TStateMachine : IAsyncStateMachine
    {
        if (!StackRoom.IsLeft())
        {
            StartInAJob(ref stateMachine);
        }
        else if (Flows.CanSwitch || ThreadData.Current.FlowsAsyncLocals)
        {
            // This makes no task. It is the framework's way to keep the method's changes of context from its caller.
            default(AsyncTaskMethodBuilder).Start(ref stateMachine);
        }
        else
        {
            stateMachine.MoveNext();
        }
    }

    /// <summary>Does nothing; the builder boxes the state machine itself.</summary>
    public readonly void SetStateMachine(IAsyncStateMachine stateMachine)
    {
    }

    /// <summary>Resolves the promise with what the method returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetResult(T result)
    {
        if (_promise is null)
        {
            _promise = Waitables.Is(result) ? Promise.Resolve(result) : CommonValues<T>.Fulfilled(result);
        }
        else
        {
            _promise.EndMethod(result);
        }
    }

    /// <summary>Rejects the promise with what the method threw.</summary>
    public void SetException(Exception exception) => Task.FailMethod(exception);

    /// <summary>Resumes the method when an awaiter completes.</summary>
    public void AwaitOnCompleted<TAwaiter, TStateMachine>(ref TAwaiter awaiter, ref TStateMachine stateMachine)
        where TAwaiter : INotifyCompletion
        where TStateMachine : IAsyncStateMachine => awaiter.OnCompleted(Box(ref stateMachine).Suspend());

    /// <inheritdoc cref="AwaitOnCompleted"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AwaitUnsafeOnCompleted<TAwaiter, TStateMachine>(ref TAwaiter awaiter, ref TStateMachine stateMachine)
        where TAwaiter : ICriticalNotifyCompletion
        where TStateMachine : IAsyncStateMachine
    {
        var box = Box(ref stateMachine);
        if (Casts.PromiseOf(ref awaiter) is { } promise)
        {
            box.Await(promise);
        }
        else
        {
            awaiter.UnsafeOnCompleted(box.Suspend());
        }
    }

    private void StartInAJob<TStateMachine>(ref TStateMachine stateMachine)
        where TStateMachine : IAsyncStateMachine => Box(ref stateMachine).Await(Promise.Resolve());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private AsyncPromise<T, TStateMachine> Box<TStateMachine>(ref TStateMachine stateMachine)
        where TStateMachine : IAsyncStateMachine
    {
        if (_promise is AsyncPromise<T, TStateMachine> box)
        {
            return box;
        }

        box = new();
        if (_promise is not null)
        {
            // A debugger has read Task before the first wait.
            Adoption.AdoptAndSettle(_promise, box, ThreadData.Current);
        }

        // This builder is a field of the state machine, so it is set before the machine is copied.
        _promise = box;
        box.Machine = stateMachine;
        return box;
    }
}

/// <summary>The compiler's way to build an <c>async Promise</c> method.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden, DebuggerNonUserCode]
public struct PromiseMethodBuilder
{
    private PromiseMethodBuilder<NoValue> _builder;

    /// <inheritdoc cref="PromiseMethodBuilder{T}.Task"/>
    public Promise Task => _builder.Task;

    /// <inheritdoc cref="PromiseMethodBuilder{T}.Create"/>
    public static PromiseMethodBuilder Create() => default;

    /// <inheritdoc cref="PromiseMethodBuilder{T}.Start"/>
    public void Start<TStateMachine>(ref TStateMachine stateMachine)
        where TStateMachine : IAsyncStateMachine => _builder.Start(ref stateMachine);

    /// <inheritdoc cref="PromiseMethodBuilder{T}.SetStateMachine"/>
    public readonly void SetStateMachine(IAsyncStateMachine stateMachine) => _builder.SetStateMachine(stateMachine);

    /// <summary>Fulfils the promise.</summary>
    public void SetResult() => _builder.SetResult(default);

    /// <inheritdoc cref="PromiseMethodBuilder{T}.SetException"/>
    public void SetException(Exception exception) => _builder.SetException(exception);

    /// <inheritdoc cref="PromiseMethodBuilder{T}.AwaitOnCompleted"/>
    public void AwaitOnCompleted<TAwaiter, TStateMachine>(ref TAwaiter awaiter, ref TStateMachine stateMachine)
        where TAwaiter : INotifyCompletion
        where TStateMachine : IAsyncStateMachine => _builder.AwaitOnCompleted(ref awaiter, ref stateMachine);

    /// <inheritdoc cref="PromiseMethodBuilder{T}.AwaitOnCompleted"/>
    public void AwaitUnsafeOnCompleted<TAwaiter, TStateMachine>(ref TAwaiter awaiter, ref TStateMachine stateMachine)
        where TAwaiter : ICriticalNotifyCompletion
        where TStateMachine : IAsyncStateMachine => _builder.AwaitUnsafeOnCompleted(ref awaiter, ref stateMachine);
}
