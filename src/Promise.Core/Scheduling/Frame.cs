using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// What the library knows of the running code. A thread starts in a frame that runs no jobs, and each drain covers it with
/// a blank one until it ends. It is read from thread-local storage once and then passed down as an argument.
/// </summary>
internal sealed class Frame(Frame? outer)
{
    [ThreadStatic]
    private static Frame? t_current;

    // Kept for the next drain, so that a drain allocates nothing.
    private Frame? _inner;

    public Trampoline Trampoline;

    /// <summary>The job that this thread runs next: on the pool, and on its way into <see cref="Platform.RunIn"/>.</summary>
    public Job Kept;

    /// <summary>Carries the result of a job out of <see cref="Platform.RunIn"/>.</summary>
    public IJob? HandedOver;

    public static Frame Current => t_current ?? Create();

    /// <summary>The scheduler whose jobs this frame runs.</summary>
    public PromiseScheduler? Running { get; private set; }

    /// <summary>The queue that this frame holds, and so adds to with no atomic instruction.</summary>
    public JobQueue? Held { get; set; }

    /// <summary>The innermost open <see cref="PromiseScheduler.Enter"/>.</summary>
    public SchedulerScope? Scope { get; private set; }

    /// <summary>What <see cref="Scope"/> and <see cref="Running"/> come to: the entered scheduler, or the running loop.</summary>
    public PromiseScheduler? Chosen { get; private set; }

    /// <summary>The host that this frame is in the middle of asking for a turn.</summary>
    public HostPump? Waking { get; set; }

    /// <summary>Whether blocking now would hold up jobs that wait for this one.</summary>
    public bool MustNotBlock { get; set; }

    public bool IsCovered => _inner?.Running is not null;

    /// <summary>A host's frame asks the thread each time, as one job may call into another context, such as a second Blazor circuit.</summary>
    public PromiseScheduler Scheduler => Chosen ?? FindAmbient();

    /// <summary>The same as <see cref="Scheduler"/> would say, with no look-up.</summary>
    public bool FlowsAsyncLocals => Chosen is null || Chosen.FlowsAsyncLocals;

    /// <summary>Whether this frame, or one that it covers, is draining a queue.</summary>
    public bool Holds(JobQueue queue) => Held == queue || outer?.Holds(queue) == true;

    public void SetScope(SchedulerScope? scope) => (Scope, Chosen) = (scope, scope?.Scheduler ?? Running as PromiseLoop);

    /// <summary>Covers this frame with one that runs a scheduler's jobs, and returns that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Push(PromiseScheduler running)
    {
        var inner = _inner ??= new(this);
        inner.Running = running;
        inner.Chosen = running as PromiseLoop;
        return t_current = inner;
    }

    /// <summary>Ends this frame, and returns the one that it covered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Pop()
    {
        (Running, Held, Scope, Chosen, MustNotBlock) = (null, null, null, null, false);
        return t_current = outer!;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Frame Create() => t_current = new(null);

    private PromiseScheduler FindAmbient() => AmbientSchedulers.Find(SynchronizationContext.Current, this);
}
