using System.Diagnostics;

namespace Promises;

// The member of a scheduler that knows of promises; the rest is under Scheduling.
public abstract partial class PromiseScheduler
{
    /// <inheritdoc cref="OnIdle(Action)"/>
    /// <remarks>If the callback returns a promise, thenable or task, its failure reaches the host too.</remarks>
    public void OnIdle<TResult>(Func<TResult> callback)
    {
        Guard.NotNull(callback);
        OnIdle([StackTraceHidden] () => Promise.WaitFor(callback())?.Done());
    }
}
