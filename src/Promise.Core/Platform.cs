using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Everything that differs between net10.0 and netstandard2.1.</summary>
internal static class Platform
{
    /// <summary>Whether <see cref="Interlocked.MemoryBarrierProcessWide"/> can be relied on. On Mono it may stop the world.</summary>
    public const bool HasProcessWideFence =
#if NET
        true;
#else
        false;
#endif

    /// <summary>A cast that the caller knows to be right, unchecked where the framework allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T As<T>(object? value) where T : class
    {
#if NET
        Debug.Assert(value is T, "An unchecked cast was wrong.");
        return Unsafe.As<T>(value)!;
#else
        return (T)value!;
#endif
    }

    /// <summary>Converts between two type parameters that stand for the same type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TTo Same<TFrom, TTo>(TFrom value)
    {
#if NET
        return Unsafe.As<TFrom, TTo>(ref value);
#else
        return (TTo)(object?)value!;
#endif
    }

#if NET
    /// <summary>Whether the stack has room for more nested calls.</summary>
    public static bool HasStackRoom() => RuntimeHelpers.TryEnsureSufficientExecutionStack();
#else
    private const uint StackBudget = 256 * 1024;

    // The highest address at which this thread has asked. Stacks grow downwards.
    [ThreadStatic]
    private static nuint _stackTop;

    /// <summary>Whether the stack has room for more nested calls. On most systems Mono always says so, hence a budget of our own.</summary>
    public static unsafe bool HasStackRoom()
    {
        byte marker;
        var here = (nuint)(&marker);
        if (here > _stackTop)
        {
            _stackTop = here;
        }

        return _stackTop - here < StackBudget && RuntimeHelpers.TryEnsureSufficientExecutionStack();
    }
#endif

    /// <summary>Makes a context the thread's own. False where only <see cref="ExecutionContext.Run"/> can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TrySwitchTo(ExecutionContext context)
    {
#if NET
        if (ExecutionContext.Capture() != context)
        {
            ExecutionContext.Restore(context);
        }

        return true;
#else
        return false;
#endif
    }

    /// <summary>Runs a callback in a context and keeps the context usable, which on Mono takes a copy.</summary>
    public static void RunIn(ExecutionContext context, ContextCallback callback, object state) =>
        ExecutionContext.Run(context.CreateCopy(), callback, state);

    /// <summary>Queues to the thread pool's shared queue, which is first in, first out.</summary>
    public static void QueueToThreadPool(PoolWorkItem item) =>
#if NET
        ThreadPool.UnsafeQueueUserWorkItem(item, preferLocal: false);
#else
        ThreadPool.UnsafeQueueUserWorkItem(static state => ((PoolWorkItem)state).Execute(), item);
#endif

    /// <summary>Finds a method of a generic type on one of its instantiations, in a way that survives trimming.</summary>
    public static MethodInfo MethodOn(Type instantiation, MethodInfo definition) =>
#if NET
        (MethodInfo)instantiation.GetMemberWithSameMetadataDefinitionAs(definition);
#else
        instantiation.GetMethod(definition.Name, Type.EmptyTypes)!;
#endif

    /// <summary>The assembly and the method of a stack frame, as far as they are known.</summary>
#if NET8_0
    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A method that was trimmed away is shown as unknown.")]
#endif
    public static (string? Assembly, string Method) Describe(StackFrame frame)
    {
#if NET9_0_OR_GREATER
        var method = DiagnosticMethodInfo.Create(frame);
        return (method?.DeclaringAssemblyName, $"{method?.DeclaringTypeName}.{method?.Name}");
#else
        var method = frame.GetMethod();
        return (method?.DeclaringType?.Assembly.FullName, $"{method?.DeclaringType?.FullName}.{method?.Name}");
#endif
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
