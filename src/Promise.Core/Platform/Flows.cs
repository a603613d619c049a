using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Captures and installs a flow, which is our word for an <see cref="ExecutionContext"/>: a set of <c>AsyncLocal</c> values.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Flows
{
    private const BindingFlags Internal = BindingFlags.Static | BindingFlags.NonPublic;

#if NET
    /// <summary>
    /// What <see cref="Capture"/> gives when no <c>AsyncLocal</c> is set. Knowing it only saves allocations, so where the
    /// runtime keeps it out of reach this is null and all else works.
    /// </summary>
    public static readonly ExecutionContext? Empty = Runtime.Probe(static () =>
        typeof(ExecutionContext).GetField("Default", Internal)?.GetValue(null) as ExecutionContext);

    /// <summary>Whether <see cref="ThreadContexts.SwitchFlow"/> works here. Where it does not, <see cref="RunIn"/> is the only way to install a flow.</summary>
    public static bool CanSwitch => true;

    /// <summary>The thread's flow, which is good for one <see cref="RunIn"/>. It is null while flow is suppressed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExecutionContext? Capture() => ExecutionContext.Capture();

    /// <summary>Calls back in a flow. The callback keeps the thread's <see cref="SynchronizationContext"/>.</summary>
    public static void RunIn(ExecutionContext flow, ContextCallback callback, object state) => ExecutionContext.Run(flow, callback, state);
#else
    // Mono's public Capture allocates, and carries a copy of the SynchronizationContext to wherever the values go. These two
    // are what its own await uses. Other runtimes lack them, and their public methods have neither fault.
    private static readonly Func<ExecutionContext?>? s_capture = Runtime.Probe(static () => Bind<Func<ExecutionContext?>>("FastCapture"));

    private static readonly MonoRun? s_run = Runtime.Probe(static () =>
        Bind<MonoRun>("Run", typeof(ExecutionContext), typeof(ContextCallback), typeof(object), typeof(bool)));

    // Only Mono's internal Run takes this one. The public one refuses a flow that was not just captured.
    public static readonly ExecutionContext? Empty = s_run is null ? null : Runtime.Probe(static () =>
        typeof(ExecutionContext).GetField("s_dummyDefaultEC", Internal)?.GetValue(null) as ExecutionContext);

    private delegate void MonoRun(ExecutionContext flow, ContextCallback callback, object state, bool keepsContext);

    public static bool CanSwitch => false;

    public static ExecutionContext? Capture() => s_run is not null && s_capture is not null ? s_capture() : ExecutionContext.Capture();

    public static void RunIn(ExecutionContext flow, ContextCallback callback, object state)
    {
        if (s_run is null)
        {
            ExecutionContext.Run(flow, callback, state);
        }
        else
        {
            s_run(flow, callback, state, keepsContext: true);
        }
    }

    private static T? Bind<T>(string name, params Type[] parameters)
        where T : Delegate
    {
        var method = typeof(ExecutionContext).GetMethod(name, Internal, null, parameters, null);
        return method is null ? null : (T?)Delegate.CreateDelegate(typeof(T), method, throwOnBindFailure: false);
    }
#endif
}
