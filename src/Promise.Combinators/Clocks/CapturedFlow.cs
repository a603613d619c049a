namespace Promises.Combinators;

/// <summary>The <c>AsyncLocal</c> values of a call that gave a clock a callback, so that the callback has them each time it runs.</summary>
internal readonly struct CapturedFlow
{
    // ExecutionContext.Run takes one argument. The others cross it here, since a closure would allocate in every frame.
    [ThreadStatic]
    private static Call t_call;

    // Null if flow was suppressed.
    private readonly ExecutionContext? _context;

    private CapturedFlow(ExecutionContext? context) => _context = context;

    public static CapturedFlow Capture() => new(ExecutionContext.Capture());

    /// <summary>Calls back on this thread. What the callback sets does not reach the caller, unless both have suppressed flow.</summary>
    public void Run(ContextCallback callback, object state)
    {
        var context = _context ?? ExecutionContext.Capture();
        if (context is null)
        {
            callback(state);
            return;
        }

        // On Mono a captured context can be run only once, hence the copy.
        t_call = new(callback, SynchronizationContext.Current);
        ExecutionContext.Run(context.CreateCopy(), static state => MakeCall(state), state);
    }

    private static void MakeCall(object? state)
    {
        var call = t_call;
        t_call = default;

        // On Mono a context brings along the SynchronizationContext that it was captured under. The callback must see the caller's.
        SynchronizationContext.SetSynchronizationContext(call.CallersContext);
        call.Callback(state);
    }

    private readonly record struct Call(ContextCallback Callback, SynchronizationContext? CallersContext);
}
