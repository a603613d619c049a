using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Everything that differs between the frameworks and runtimes.</summary>
internal static class Platform
{
    // On most systems Mono always says that the stack has room, hence a budget of our own.
    private const uint StackBudget = 256 * 1024;

    // The stretch of this thread's stack in which the runtime has said that there is room.
    [ThreadStatic]
    private static nuint t_roomFrom, t_roomSize;

#if NET
    /// <summary>Whether <see cref="TrySwitchFlow"/> can. Where it cannot, it takes <see cref="RunIn"/>.</summary>
    public static bool CanSwitchFlow => true;

    public static bool HasOneThread => OperatingSystem.IsBrowser();

    private static bool NeedsStackBudget => OperatingSystem.IsBrowser();

    /// <summary>A cast that the caller knows to be right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T As<T>(object? value) where T : class
    {
        Debug.Assert(value is T, "An unchecked cast was wrong.");
        return Unsafe.As<T>(value)!;
    }

    /// <summary>Converts between two type parameters that stand for the same type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TTo Same<TFrom, TTo>(TFrom value) => Unsafe.As<TFrom, TTo>(ref value);

    /// <summary>What one of our awaiters awaits, or null for any other. In this form the JIT compiler boxes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise? PromiseOf<TAwaiter>(ref TAwaiter awaiter) =>
        default(TAwaiter) is not null && awaiter is IPromiseAwaiter ? ((IPromiseAwaiter)awaiter).Promise : null;

    /// <summary>True for a reference type, at no cost. On Mono also for a nullable struct that holds references.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnownReference<T>() => !typeof(T).IsValueType;

    /// <summary>The thread's <c>AsyncLocal</c> values, good for one <see cref="RunIn"/>. Null while flow is suppressed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExecutionContext? CaptureFlow() => ExecutionContext.Capture();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TrySwitchFlow(ExecutionContext? flow)
    {
        if (flow is not null && ExecutionContext.Capture() != flow)
        {
            ExecutionContext.Restore(flow);
        }

        return true;
    }

    /// <summary>Calls back with those values, under the thread's own <see cref="SynchronizationContext"/>.</summary>
    public static void RunIn(ExecutionContext flow, ContextCallback callback, object state) => ExecutionContext.Run(flow, callback, state);

    /// <summary>Queues to the thread pool's shared queue, which is first in, first out.</summary>
    public static void QueueToThreadPool(PoolWorkItem item) => ThreadPool.UnsafeQueueUserWorkItem(item, preferLocal: false);

    /// <summary>Finds a method of a generic type on one of its instantiations, in a way that survives trimming.</summary>
    public static MethodInfo MethodOn(Type instantiation, MethodInfo definition) => (MethodInfo)instantiation.GetMemberWithSameMetadataDefinitionAs(definition);

    /// <summary>Calls back when this library is about to be unloaded, so that it can let go of what is outside it.</summary>
    public static void OnUnloading(Action callback)
    {
        if (System.Runtime.Loader.AssemblyLoadContext.GetLoadContext(typeof(Platform).Assembly) is { IsCollectible: true } context)
        {
            context.Unloading += _ => callback();
        }
    }
#else
#pragma warning disable CS8500 // netstandard2.1 has no Unsafe.As, and pointers to locals stand in for it.

    // Mono's public Capture allocates, and carries a copy of the SynchronizationContext to wherever the values go. These are
    // what its own await uses. On another runtime they are missing, and the public methods have neither fault.
    private static readonly Func<ExecutionContext?>? s_capture = Internal<Func<ExecutionContext?>>("FastCapture");

    private static readonly Action<ExecutionContext, ContextCallback, object, bool>? s_run = Internal<Action<ExecutionContext, ContextCallback, object, bool>>(
        "Run", typeof(ExecutionContext), typeof(ContextCallback), typeof(object), typeof(bool));

    public static bool CanSwitchFlow => false;

    public static bool HasOneThread { get; } = System.Runtime.InteropServices.RuntimeInformation.OSDescription == "Browser";

    private static bool NeedsStackBudget => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe T As<T>(object? value) where T : class => *(T*)&value;

    // Mono would box the awaiter to test it. Each of ours is a struct whose one field is the promise.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Promise? PromiseOf<TAwaiter>(ref TAwaiter awaiter)
    {
        var copy = awaiter;
        return Awaiter<TAwaiter>.IsOurs ? *(Promise*)&copy : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe TTo Same<TFrom, TTo>(TFrom value) => *(TTo*)&value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnownReference<T>() => default(T) is null && RuntimeHelpers.IsReferenceOrContainsReferences<T>();

    public static ExecutionContext? CaptureFlow() => s_run is not null && s_capture is not null ? s_capture() : ExecutionContext.Capture();

    public static bool TrySwitchFlow(ExecutionContext? flow) => false;

    public static void RunIn(ExecutionContext flow, ContextCallback callback, object state)
    {
        if (s_run is null)
        {
            ExecutionContext.Run(flow, callback, state);
        }
        else
        {
            s_run(flow, callback, state, true);
        }
    }

    public static void QueueToThreadPool(PoolWorkItem item) => ThreadPool.UnsafeQueueUserWorkItem(static state => ((PoolWorkItem)state).Execute(), item);

    public static MethodInfo MethodOn(Type instantiation, MethodInfo definition) => instantiation.GetMethod(definition.Name, Type.EmptyTypes)!;

    public static void OnUnloading(Action callback) => AppDomain.CurrentDomain.DomainUnload += (_, _) => callback();

    private static T? Internal<T>(string name, params Type[] parameters) where T : Delegate =>
        typeof(ExecutionContext).GetMethod(name, BindingFlags.Static | BindingFlags.NonPublic, null, parameters, null) is { } method
            ? (T?)Delegate.CreateDelegate(typeof(T), method, throwOnBindFailure: false)
            : null;

    private static class Awaiter<T>
    {
        public static readonly bool IsOurs = typeof(T).IsValueType && typeof(IPromiseAwaiter).IsAssignableFrom(typeof(T));
    }
#endif

    /// <summary>Whether the stack has room for more nested calls. The runtime is asked only at a depth that is new to this thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe bool HasStackRoom()
    {
        byte marker;
        return (nuint)(&marker) - t_roomFrom < t_roomSize || AskForStackRoom((nuint)(&marker));
    }

    /// <summary><see cref="Monitor.Wait(object, int)"/>, with a reason where that cannot work.</summary>
    public static void Sleep(object gate, int milliseconds)
    {
        if (!HasOneThread)
        {
            Monitor.Wait(gate, milliseconds);
        }
        else if (milliseconds != 0)
        {
            throw new PlatformNotSupportedException(
                "The promise is still pending with no job left to run, and the browser's one thread cannot sleep: " +
                "nothing could settle the promise meanwhile. Use Then or await.");
        }
    }

    /// <summary>The assembly and the method of a stack frame, as far as they are known.</summary>
#if NET9_0_OR_GREATER
    public static (string? Assembly, string Method) Describe(StackFrame frame) =>
        DiagnosticMethodInfo.Create(frame) is var method ? (method?.DeclaringAssemblyName, $"{method?.DeclaringTypeName}.{method?.Name}") : default;
#else
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A method that was trimmed away is shown as unknown.")]
    public static (string? Assembly, string Method) Describe(StackFrame frame) =>
        frame.GetMethod() is var method ? (method?.DeclaringType?.Assembly.FullName, $"{method?.DeclaringType?.FullName}.{method?.Name}") : default;
#endif

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool AskForStackRoom(nuint here)
    {
        var from = t_roomSize == 0 || here < t_roomFrom ? here : t_roomFrom;
        var to = here < t_roomFrom + t_roomSize ? t_roomFrom + t_roomSize : here + 1;

        // Native stacks grow downwards, so a higher address than any before is shallower. The browser's grows upwards.
        var isDeeper = HasOneThread ? to == here + 1 : from == here;
        if (isDeeper && ((NeedsStackBudget && to - from > StackBudget) || !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            return false;
        }

        (t_roomFrom, t_roomSize) = (from, to - from);
        return true;
    }
}

/// <summary>What <see cref="Platform.QueueToThreadPool"/> runs.</summary>
internal abstract class PoolWorkItem
#if NET
    : IThreadPoolWorkItem
#endif
{
    public abstract void Execute();
}
