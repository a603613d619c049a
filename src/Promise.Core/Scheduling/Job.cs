using System.Diagnostics;

namespace Promises;

/// <summary>Something that a scheduler can run.</summary>
internal interface IJob
{
    /// <summary>Whether running it would do nothing, so that whoever holds it may drop it. It never turns false again.</summary>
    bool IsObsolete => false;

    /// <summary>The <c>AsyncLocal</c> values to run under. With null, the job gets those of whoever runs the queue.</summary>
    ExecutionContext? Flow { get; }

    /// <returns>
    /// Null, or a job to hand over: one that is due next on this thread, and takes this job as its state. That spares it the trip through an empty queue.
    /// </returns>
    IJob? Run(object? state, ThreadData thread);

    /// <summary>Installs <see cref="Flow"/> and runs. The commonest jobs repeat this body, which turns three interface calls into one.</summary>
    [StackTraceHidden, DebuggerNonUserCode]
    IJob? SwitchFlowAndRun(object? state, ThreadData thread, ExecutionContext? drainersFlow)
    {
        thread.Contexts.SwitchFlow(Flow ?? drainersFlow);
        return Run(state, thread);
    }

    /// <summary>Readies a job whose loop has ended for the pool. It calls no user code. False means that the job is not to be started now.</summary>
    bool MoveTo(PoolScheduler pool, object? state) => true;
}

/// <summary>One queued call, in two words: what to call, and its argument.</summary>
/// <remarks>The hottest paths pass the two words separately, because Mono copies a struct slowly.</remarks>
internal struct Job
{
    /// <summary>An <see cref="IJob"/>, or a bare <see cref="SendOrPostCallback"/> that needs no <c>AsyncLocal</c> values.</summary>
    public object? Target;
    public object? State;

    public Job(IJob target, object? state)
    {
        Target = target;
        State = state;
    }

    public Job(SendOrPostCallback callback, object? state)
    {
        Target = callback;
        State = state;
    }

    public readonly bool IsEmpty => Target is null;

    /// <summary>A job that calls back in a flow which was captured for <paramref name="scheduler"/>.</summary>
    public static Job InFlow(ExecutionContext? flow, SendOrPostCallback callback, object? state, PromiseScheduler scheduler) =>
        flow == scheduler.PlainPlacement.Flow ? new(callback, state) : new(new FlowingCallback(callback, flow), state);

    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class FlowingCallback(SendOrPostCallback callback, ExecutionContext? flow) : IJob
    {
        public ExecutionContext? Flow => flow;

        public IJob? Run(object? state, ThreadData thread)
        {
            callback(state);
            return null;
        }
    }
}
