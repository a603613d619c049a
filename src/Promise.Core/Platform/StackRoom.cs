using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Tells whether the stack has room for more nested calls, so that deep recursion can go on in a job and not overflow.</summary>
internal static class StackRoom
{
    // On most systems Mono always says that the stack has room, so there a thread may use only this many bytes.
    private const uint Budget = 256 * 1024;

    // The stretch of this thread's stack in which the runtime has said that there is room.
    [ThreadStatic]
    private static nuint t_from, t_size;

#if NET
    private static bool NeedsBudget => OperatingSystem.IsBrowser();
#else
    private static bool NeedsBudget => true;
#endif

    /// <summary>The runtime is asked only at a depth that is new to this thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe bool IsLeft()
    {
        // The address of a local tells how deep the stack is. Below t_from the subtraction wraps round, and so fails the test too.
        byte marker;
        var here = (nuint)(&marker);
        return here - t_from < t_size || TryStretchTo(here);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryStretchTo(nuint here)
    {
        var isLowest = t_size == 0 || here < t_from;
        var isHighest = here >= t_from + t_size;
        var from = isLowest ? here : t_from;
        var to = isHighest ? here + 1 : t_from + t_size;

        // Native stacks grow downwards, and the browser's grows upwards.
        var isDeepest = Runtime.HasOneThread ? isHighest : isLowest;
        var isOverBudget = NeedsBudget && to - from > Budget;
        if (isDeepest && (isOverBudget || !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            return false;
        }

        t_from = from;
        t_size = to - from;
        return true;
    }
}
