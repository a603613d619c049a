namespace Promises.Combinators;

/// <summary>The <c>AsyncLocal</c> values of an earlier call, for a callback that no job carries them to, such as a timer's.</summary>
internal readonly struct CapturedFlow
{
    // ExecutionContext.Run takes one argument. The others cross it here, since a closure would allocate in every frame.
    [ThreadStatic]
    private static Call t_call;

    // Null if flow was suppressed.
    private readonly ExecutionContext? _flow;

    public CapturedFlow(ExecutionContext? flow) => _flow = flow;

    public static CapturedFlow Capture() => new(ExecutionContext.Capture());

    /// <summary>Calls back on this thread. What the callback sets does not reach the caller, unless both have suppressed flow.</summary>
    public void Run(ContextCallback callback, object state)
    {
        var flow = _flow ?? ExecutionContext.Capture();
        if (flow is null)
        {
            callback(state);
            return;
        }

        // On Mono a captured flow can be run only once, hence the copy.
        t_call = new(callback, SynchronizationContext.Current);
        ExecutionContext.Run(flow.CreateCopy(), static state => MakeCall(state), state);
    }

    private static void MakeCall(object? state)
    {
        var call = t_call;
        t_call = default;

        // On Mono a flow brings along the SynchronizationContext that it was captured under. The callback must see the caller's.
        SynchronizationContext.SetSynchronizationContext(call.CallersContext);
        call.Callback(state);
    }

    private readonly record struct Call(ContextCallback Callback, SynchronizationContext? CallersContext);
}
