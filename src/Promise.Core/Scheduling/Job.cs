using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Work that a scheduler can run.</summary>
internal interface IJob
{
    /// <summary>Whether it is a handler. Other jobs, such as the code after an await, may block and need not take turns.</summary>
    bool IsHandler { get; }

    /// <summary>Whether running it would do nothing, so that whoever holds it may drop it. Never turns false again.</summary>
    bool IsObsolete => false;

    /// <summary>The <c>AsyncLocal</c> values to run under. With null, the job gets those of whoever runs the queue.</summary>
    ExecutionContext? Flow { get; }

    /// <returns>A job that takes this one as its state and is due next, or null. Handing it over spares it the trip through an empty queue.</returns>
    IJob? Run(object? state, Frame frame);

    /// <summary>Readies a job whose loop has ended for the pool, with no user code. False if it is not to be started there now.</summary>
    bool MoveTo(PoolScheduler pool, object? state) => true;
}

/// <summary>A place for one job: an <see cref="IJob"/> or a posted callback, which needs no wrapper, and its argument.</summary>
internal struct Job
{
    public IJob? Work;
    public object? State;
    private SendOrPostCallback? _callback;
    private ExecutionContext? _callbackFlow;

    public Job(IJob work, object? state) => (Work, State) = (work, state);

    public Job(SendOrPostCallback work, object? state, ExecutionContext? flow) => (_callback, State, _callbackFlow) = (work, state, flow);

    public readonly bool IsEmpty => Work is null && _callback is null;

    public readonly ExecutionContext? Flow => Work is null ? _callbackFlow : Work.Flow;

    /// <summary>Empties this place, and gives its job.</summary>
    public Job Take()
    {
        (var job, this) = (this, default);
        return job;
    }

    /// <summary>Empties this place, which the job may then reuse, and runs the job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IJob? Run(Frame frame)
    {
        var work = Work;
        var state = State;
        var callback = _callback;
        this = default;
        callback?.Invoke(state);
        return work?.Run(state, frame);
    }
}
