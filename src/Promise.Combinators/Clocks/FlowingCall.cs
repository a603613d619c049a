namespace Promises.Combinators;

/// <summary>User code that a clock calls later, perhaps many times, with the <c>AsyncLocal</c> values of the call that gave it.</summary>
internal abstract class FlowingCall
{
    private readonly ExecutionContext? _context = ExecutionContext.Capture();
    private SynchronizationContext? _host;

    /// <summary>Makes the call, one at a time. What it sets does not reach the caller, even if flow was suppressed when it was given.</summary>
    public void Invoke()
    {
        if ((_context ?? ExecutionContext.Capture()) is not { } context)
        {
            Call();
            return;
        }

        // On Mono a captured context can be run only once, and it brings its own SynchronizationContext.
        _host = SynchronizationContext.Current;
        ExecutionContext.Run(context.CreateCopy(), static self => ((FlowingCall)self!).CallUnderHost(), this);
    }

    protected abstract void Call();

    private void CallUnderHost()
    {
        SynchronizationContext.SetSynchronizationContext(_host);
        _host = null;
        Call();
    }
}
