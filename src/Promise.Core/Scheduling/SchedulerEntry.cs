namespace Promises;

/// <summary>One call of <see cref="PromiseScheduler.Enter"/>. The open entries of a thread form a stack.</summary>
internal sealed class SchedulerEntry : IDisposable
{
    private readonly ThreadData _thread;
    private readonly SchedulerEntry? _outer;
    private readonly SynchronizationContext? _outerContext = SynchronizationContext.Current;

    // The context that this entry gave the thread. The pool has none, and leaves the thread's alone.
    private readonly SynchronizationContext? _context;
    private volatile Stage _stage;

    public SchedulerEntry(PromiseScheduler scheduler, ThreadData thread)
    {
        Scheduler = scheduler;
        ThreadsOwnContext = thread.OwnContext;
        _thread = thread;
        _outer = thread.Entry;
        _context = scheduler.ContextOn(thread);
        if (_context is not null)
        {
            SynchronizationContext.SetSynchronizationContext(_context);
        }

        thread.Entry = this;
        thread.UpdateChoice();
    }

    private enum Stage
    {
        Open,
        Disposed,
        DisposedOnAnotherThread,
    }

    public PromiseScheduler Scheduler { get; }

    /// <summary>The context that the thread had before any of these entries.</summary>
    public SynchronizationContext? ThreadsOwnContext { get; }

    public bool IsDisposed => _stage != Stage.Open;

    public void Dispose()
    {
        if (ThreadData.Current == _thread)
        {
            _stage = Stage.Disposed;
            _thread.UpdateChoice();
        }
        else
        {
            // The using block held an await. It is still the entering thread that must leave.
            _stage = Stage.DisposedOnAnotherThread;
            _thread.ForgetChoice();
        }
    }

    /// <summary>Pops this entry off its thread's stack, on that thread.</summary>
    public void Leave()
    {
        _thread.Entry = _outer;

        // A thread that leaves late may have gone on to other work, with a context that is not ours to replace.
        var hasMovedOn = _stage == Stage.DisposedOnAnotherThread && SynchronizationContext.Current != _context;
        if (_context is not null && !hasMovedOn)
        {
            SynchronizationContext.SetSynchronizationContext(_outerContext);
        }
    }
}
