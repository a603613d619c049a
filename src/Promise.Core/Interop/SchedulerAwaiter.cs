using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>What <see cref="PromiseScheduler.SwitchTo"/> gives. The code after its <c>await</c> runs as a job of that scheduler.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden, DebuggerNonUserCode]
public readonly struct SchedulerAwaiter : ICriticalNotifyCompletion
{
    private readonly PromiseScheduler? _scheduler;

    internal SchedulerAwaiter(PromiseScheduler scheduler) => _scheduler = scheduler;

    /// <summary>False, so that a job is always queued.</summary>
    public bool IsCompleted => false;

    private PromiseScheduler Scheduler =>
        _scheduler ?? throw new InvalidOperationException("This awaiter is a default value and has no scheduler. Get one from SwitchTo.");

    /// <summary>Supports <c>await</c>.</summary>
    public SchedulerAwaiter GetAwaiter() => this;

    /// <summary>Does nothing: a switch has no result.</summary>
    public void GetResult()
    {
    }

    /// <summary>Queues a continuation on the scheduler.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="continuation"/> is null.</exception>
    public void OnCompleted(Action continuation) => Scheduler.Post(Call, Guard.NotNull(continuation));

    /// <inheritdoc cref="OnCompleted"/>
    public void UnsafeOnCompleted(Action continuation) => Scheduler.Enqueue(new(Call, Guard.NotNull(continuation)), ThreadData.Current);

    private static void Call(object? continuation) => ((Action)continuation!)();
}
