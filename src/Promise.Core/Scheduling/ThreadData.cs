using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// What the library knows of one thread, above all which scheduler is current there. Thread-local storage is slow to read, so each
/// public call reads <see cref="Current"/> once and passes it down. Only its own thread touches it, but for <see cref="ForgetChoice"/>.
/// </summary>
internal sealed class ThreadData
{
    [ThreadStatic]
    private static ThreadData? t_current;

    public readonly JobCount JobCount = JobCount.Start();

    public readonly ThreadContexts Contexts = new();

    public Trampoline Trampoline;

    /// <summary>The scheduler whose jobs this thread is running, or the innermost of several.</summary>
    public PromiseScheduler? Running;

    /// <summary>The innermost open <see cref="PromiseScheduler.Enter"/>. A job starts with none, whatever its drainer has entered.</summary>
    public SchedulerEntry? Entry;

    /// <summary>The open <see cref="PromiseLoop.BindToThread"/>. Like an entry, it does not apply inside the jobs that start after it.</summary>
    public LoopBinding? Binding;

    /// <summary>Whether the running job made the binding. That job may never end, as when a game's loop follows an <c>await</c>.</summary>
    public bool IsBoundInThisJob;

    /// <summary>Whether the running job is a handler.</summary>
    public bool IsInHandler;

    /// <summary>The host that this thread is in the middle of asking for a turn.</summary>
    public HostTurns? AskingHost;

    /// <summary>Carries a job into <see cref="Flows.RunIn"/>, whose callback has one parameter.</summary>
    public Job JobToRun;

    /// <summary>Carries a job that is handed over out of a call that returns nothing: <see cref="Flows.RunIn"/>, or an async method's last step.</summary>
    public IJob? HandedOver;

    /// <summary>On the pool, the job that this thread is to run next if the running one hands none over.</summary>
    public Job NextInLine;

    /// <summary>The host of the context that this thread last had. It is weak, as a pool thread outlives the contexts that it serves.</summary>
    public WeakReference<ContextHost>? LatestHost;

    /// <summary>The placement of this thread's latest handler that had <c>AsyncLocal</c> values. It is weak, so that it keeps none alive.</summary>
    public WeakReference<Placement>? LatestPlacement;

    // What Entry, Running and Binding come to. Null means that the thread's contexts decide, or that it must be worked out again.
    private PromiseScheduler? _chosen;

    public static ThreadData Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => t_current ?? Create();
    }

    /// <summary>
    /// The current scheduler. One that comes from a context is looked up each time, since one job may call into another
    /// context, such as a second Blazor circuit.
    /// </summary>
    public PromiseScheduler Scheduler
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _chosen ?? FindScheduler();
    }

    /// <summary>The current scheduler if it is a loop that was entered, is running or is bound. It looks nothing up.</summary>
    public PromiseLoop? Loop => _chosen as PromiseLoop;

    /// <summary>Whether the current scheduler lets <c>AsyncLocal</c> values flow. It looks nothing up.</summary>
    public bool FlowsAsyncLocals => _chosen is null || _chosen.FlowsAsyncLocals;

    /// <summary>Whether blocking now would hold up jobs that cannot start until this one returns.</summary>
    public bool MustNotBlock => IsInHandler || Running is PromiseLoop;

    /// <summary>The context that the thread had before it entered any scheduler.</summary>
    public SynchronizationContext? OwnContext => Entry is { } entry ? entry.ThreadsOwnContext : SynchronizationContext.Current;

    /// <summary>Starts the running of a scheduler's jobs, for <see cref="JobRunner"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginRunning(PromiseScheduler scheduler)
    {
        Running = scheduler;
        Entry = null;
        IsInHandler = false;
        IsBoundInThisJob = false;
        Choose(scheduler as PromiseLoop);
    }

    /// <summary>Works out the current scheduler again, after an entry, a binding or a drain has begun or ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void UpdateChoice()
    {
        // An entry that is disposed out of order stays until those inside it have gone.
        while (Entry is { IsDisposed: true } disposed)
        {
            disposed.Leave();
        }

        if (Entry is { } entry)
        {
            Choose(entry.Scheduler);
        }
        else if (Binding is { } binding && (Running is null || IsBoundInThisJob) && binding.TryApply())
        {
            Choose(binding.Loop);
        }
        else
        {
            Choose(Running as PromiseLoop);
        }
    }

    /// <summary>For another thread that has disposed of this one's entry or binding: this thread will tidy up at its next use.</summary>
    public void ForgetChoice() => Volatile.Write(ref _chosen, null);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ThreadData Create() => t_current = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose(PromiseScheduler? scheduler)
    {
        // A loop is mostly drained under its own Enter, and comparing costs less than storing a reference.
        if (_chosen != scheduler)
        {
            _chosen = scheduler;
        }
    }

    private PromiseScheduler FindScheduler()
    {
        if (Entry is not null || Binding is not null || Running is PromiseLoop)
        {
            // Another thread has made this one forget its choice.
            UpdateChoice();
        }

        return _chosen ?? AmbientSchedulers.Find(Contexts.Context, this);
    }
}
