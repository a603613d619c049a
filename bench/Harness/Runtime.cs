namespace Promises.Benchmarks;

/// <summary>What differs between .NET and Mono.</summary>
internal static class Runtime
{
#if NET
    public static bool IsMono => false;

    public static long AllocatedBytes => GC.GetTotalAllocatedBytes(precise: true);
#else
    public static bool IsMono => true;

    /// <summary>Mono counts by thread, so only the programs of one thread run there.</summary>
    public static long AllocatedBytes => GC.GetAllocatedBytesForCurrentThread();
#endif
}
