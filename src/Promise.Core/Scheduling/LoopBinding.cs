namespace Promises;

/// <summary>One call of <see cref="PromiseLoop.BindToThread"/>. The loop is the thread's scheduler wherever no entry or later job overrules it.</summary>
internal sealed class LoopBinding(PromiseLoop loop, ThreadData thread) : IDisposable
{
    // The context that the thread had when it was bound, which may be none.
    private readonly SynchronizationContext? _firstContext = thread.OwnContext;

    // What the thread had when it was given the loop's context.
    private SynchronizationContext? _replacedContext;
    private int _isDisposed;

    public PromiseLoop Loop => loop;

    public bool IsDisposed => Volatile.Read(ref _isDisposed) != 0;

    /// <summary>The context for the loop's jobs: the thread's own if it has one, and otherwise the loop's.</summary>
    public SynchronizationContext Context
    {
        get
        {
            // An engine may install its context after the binding. Inside another loop's job, that context is out of sight.
            var latest = thread.OwnContext;
            if (IsAHosts(latest))
            {
                return latest!;
            }

            return IsAHosts(_firstContext) ? _firstContext! : loop.Context!;
        }
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) != 0)
        {
            return;
        }

        loop.Unbind();
        if (ThreadData.Current == thread)
        {
            thread.UpdateChoice();
        }
        else
        {
            thread.ForgetChoice();
        }
    }

    /// <summary>
    /// Gives the thread the loop's context if it has none. After disposal it takes that back instead, and returns false.
    /// It is called whenever the binding comes into force again, since each entry and each drain puts back the context that it found.
    /// </summary>
    public bool TryApply()
    {
        var current = SynchronizationContext.Current;
        if (IsDisposed)
        {
            thread.Binding = null;
            if (current == loop.Context)
            {
                SynchronizationContext.SetSynchronizationContext(_replacedContext);
            }

            return false;
        }

        if (current != loop.Context && !IsAHosts(current))
        {
            // Outside any job, a context of ours can only be left over from an earlier binding. It must not come back.
            var isLeftOver = current is SchedulerContext && thread.Running is null;
            _replacedContext = isLeftOver ? null : current;
            SynchronizationContext.SetSynchronizationContext(loop.Context);
        }

        return true;
    }

    private static bool IsAHosts(SynchronizationContext? context) => context is not (null or SchedulerContext) && !AmbientSchedulers.PostsToThePool(context);
}
