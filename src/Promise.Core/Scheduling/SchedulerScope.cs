using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>One call of <see cref="PromiseScheduler.Enter"/>. The open scopes of a frame form a stack.</summary>
internal sealed class SchedulerScope : IDisposable
{
    private readonly Frame _frame = Frame.Current;
    private readonly SchedulerScope? _outer;
    private readonly SynchronizationContext? _outerContext = SynchronizationContext.Current;
    private volatile bool _isDisposed;

    public SchedulerScope(PromiseScheduler scheduler)
    {
        (Scheduler, _outer) = (scheduler, _frame.Scope);
        _frame.SetScope(this);
        ThreadsOwnContext = _outer is null ? _outerContext : _outer.ThreadsOwnContext;
        if (scheduler.Context is { } context)
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    public PromiseScheduler Scheduler { get; }

    /// <summary>The context that the thread had before any of these scopes.</summary>
    public SynchronizationContext? ThreadsOwnContext { get; }

    /// <summary>Pops the disposed scopes off a frame's stack. One disposed out of order waits for those inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LeaveDisposed(Frame frame)
    {
        while (frame.Scope is { _isDisposed: true } scope)
        {
            scope.Leave();
        }
    }

    // After an await this may be another thread. It is still the entering thread that must leave.
    public void Dispose()
    {
        _isDisposed = true;
        if (!_frame.IsCovered)
        {
            LeaveDisposed(_frame);
        }
    }

    private void Leave()
    {
        _frame.SetScope(_outer);
        if (Scheduler.Context is not null && _frame == Frame.Current)
        {
            SynchronizationContext.SetSynchronizationContext(_outerContext);
        }
    }
}
