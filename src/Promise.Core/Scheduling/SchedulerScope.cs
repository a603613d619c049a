namespace Promises;

/// <summary>One call of <see cref="PromiseScheduler.Enter"/>. The open scopes of a thread form a stack.</summary>
internal sealed class SchedulerScope : IDisposable
{
    private readonly Worker _worker = Worker.Current;
    private readonly SchedulerScope? _outer;
    private readonly PromiseScheduler? _outerScheduler;
    private readonly SynchronizationContext? _outerContext = SynchronizationContext.Current;
    private readonly bool _setContext;
    private volatile bool _isDisposed;

    public SchedulerScope(PromiseScheduler scheduler)
    {
        (_outer, _outerScheduler) = (_worker.Scope, _worker.Entered);
        (_worker.Scope, _worker.Entered) = (this, scheduler);
        _setContext = scheduler.Context is not null;
        if (_setContext)
        {
            SynchronizationContext.SetSynchronizationContext(scheduler.Context);
        }
    }

    /// <summary>Pops the disposed scopes off a thread's stack. One disposed out of order waits for those inside it.</summary>
    public static void LeaveDisposed(Worker worker)
    {
        while (worker.Scope is { _isDisposed: true } scope)
        {
            (worker.Scope, worker.Entered) = (scope._outer, scope._outerScheduler);
            if (scope._setContext && worker == Worker.Current)
            {
                SynchronizationContext.SetSynchronizationContext(scope._outerContext);
            }
        }
    }

    // After an await this may be another thread. It is still the entering thread that must leave.
    public void Dispose()
    {
        _isDisposed = true;
        LeaveDisposed(_worker);
    }
}
