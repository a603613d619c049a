using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Gives quick access to the two contexts of the calling thread: its flow (see <see cref="Flows"/>) and its <see cref="SynchronizationContext"/>.</summary>
/// <remarks>
/// The public members each look the thread up in thread-local storage, which adds up to a tenth of a link's time. On .NET this
/// reads the two fields of the <see cref="Thread"/> instead, and uses the public members if those are missing.
/// </remarks>
internal readonly struct ThreadContexts
{
#if NET
    private static readonly bool s_hasFields = Flows.Empty is not null && Runtime.Attempt(static () =>
    {
        FlowField(Thread.CurrentThread);
        ContextField(Thread.CurrentThread);
    });

    private readonly Thread _thread = Thread.CurrentThread;
#endif

    public ThreadContexts()
    {
    }

#if NET
    public SynchronizationContext? Context => s_hasFields ? ContextField(_thread) : SynchronizationContext.Current;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SwitchContext(SynchronizationContext? context)
    {
        if (Context != context)
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    /// <inheritdoc cref="Flows.Capture"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ExecutionContext? CaptureFlow() => s_hasFields && FlowField(_thread) is null ? Flows.Empty : Flows.Capture();

    /// <summary>Makes a flow the thread's own, where <see cref="Flows.CanSwitch"/>. Null changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SwitchFlow(ExecutionContext? flow)
    {
        if (flow is not null && CaptureFlow() != flow)
        {
            ExecutionContext.Restore(flow);
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_executionContext")]
    private static extern ref ExecutionContext? FlowField(Thread thread);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_synchronizationContext")]
    private static extern ref SynchronizationContext? ContextField(Thread thread);
#else
#pragma warning disable CA1822 // These have the same shape as on .NET.
    public SynchronizationContext? Context
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => SynchronizationContext.Current;
    }

    // On Mono, reading the context costs more than writing it.
    public void SwitchContext(SynchronizationContext? context) => SynchronizationContext.SetSynchronizationContext(context);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ExecutionContext? CaptureFlow() => Flows.Capture();

    public void SwitchFlow(ExecutionContext? flow)
    {
    }
#endif
}
