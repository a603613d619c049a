using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Work that a scheduler can run.</summary>
internal interface IJob
{
    /// <summary>Whether it is a handler. Other jobs, such as the code after an await, may block and need not take turns.</summary>
    bool IsHandler { get; }

    /// <summary>Whether running it would do nothing, so that whoever holds it may drop it. Never turns false again.</summary>
    bool IsObsolete { get; }

    /// <summary>The <c>AsyncLocal</c> values to run under. With null, the job gets those of whoever runs the queue.</summary>
    ExecutionContext? Flow { get; }

    void Run(object? state, Frame frame);

    /// <summary>Takes a job whose loop has ended to the pool. It runs no user code.</summary>
    void MoveTo(PoolScheduler pool, object? state, Frame frame);
}

/// <summary>One entry of a queue: an <see cref="IJob"/> or a posted callback, which needs no wrapper, and its argument.</summary>
internal struct Job
{
    public object? Work, State;

    /// <summary>Set only for a callback.</summary>
    public ExecutionContext? CallbackFlow;

    public Job(IJob work, object? state) => (Work, State) = (work, state);

    public Job(SendOrPostCallback work, object? state, ExecutionContext? flow) => (Work, State, CallbackFlow) = (work, state, flow);

    public readonly bool IsEmpty => Work is null;

    public readonly bool IsHandler => Work is not SendOrPostCallback && Platform.As<IJob>(Work).IsHandler;

    public readonly bool IsObsolete => Work is IJob { IsObsolete: true };

    public readonly ExecutionContext? Flow => Work is SendOrPostCallback ? CallbackFlow : Platform.As<IJob>(Work).Flow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Run(Frame frame)
    {
        if (Work is SendOrPostCallback callback)
        {
            callback(State);
        }
        else
        {
            Platform.As<IJob>(Work).Run(State, frame);
        }
    }

    public readonly void MoveTo(PoolScheduler pool, Frame frame)
    {
        if (Work is IJob job)
        {
            job.MoveTo(pool, State, frame);
        }
        else
        {
            pool.Enqueue(this, frame);
        }
    }
}
