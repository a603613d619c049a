using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Work that a scheduler can run.</summary>
internal interface IJob
{
    /// <summary>Whether it is a handler. Other jobs, such as the code after an await, may block and need not take turns.</summary>
    bool IsHandler { get; }

    /// <summary>Whether running it would do nothing, so that whoever holds it may drop it. Never turns false again.</summary>
    bool IsObsolete { get; }

    /// <summary>The <c>AsyncLocal</c> values to run under.</summary>
    ExecutionContext? Context { get; }

    /// <returns>
    /// A job that takes this one as its state and is due next, or null. Handing it over spares it the trip through the
    /// queue, which is most of what a link of a chain would cost.
    /// </returns>
    IJob? Run(object? state, Worker worker);

    /// <summary>Takes a job whose queue has closed to the pool. Called under that queue's lock, so it runs no user code.</summary>
    void MoveToPool(in Job job, Worker worker);
}

/// <summary>One entry of a queue: what to run, with which argument, and under which <c>AsyncLocal</c> values.</summary>
internal readonly struct Job
{
    // An IJob or a SendOrPostCallback: a posted callback is queued with no wrapper.
    private readonly object _work;

    public Job(IJob work, object? state, ExecutionContext? context) => (_work, State, Context) = (work, state, context);

    public Job(SendOrPostCallback work, object? state, ExecutionContext? context) =>
        (_work, State, Context) = (work, state, context);

    public object? State { get; }

    /// <summary>Null if flow was suppressed: the job then gets the context of whoever runs the queue.</summary>
    public ExecutionContext? Context { get; }

    public bool IsEmpty => _work is null;

    public bool IsHandler => _work is IJob { IsHandler: true };

    public bool IsObsolete => _work is IJob { IsObsolete: true };

    /// <returns>The job that it hands over to, or an empty one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Job Run(Worker worker)
    {
        if (_work is SendOrPostCallback callback)
        {
            callback(State);
            return default;
        }

        return Platform.As<IJob>(_work).Run(State, worker) is { } next ? new(next, _work, next.Context) : default;
    }

    public void MoveToPool(Worker worker)
    {
        if (_work is IJob job)
        {
            job.MoveToPool(this, worker);
        }
        else
        {
            PoolScheduler.Start(this, worker);
        }
    }
}
