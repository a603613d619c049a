using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// Lets two threads each write a flag and then read the other's, so that at least one sees the other's write. That takes a fence
/// on both sides. Here the side that comes rarely pays for both, and the side that comes often pays nothing.
/// </summary>
internal static class OneSidedFence
{
#if NET
    /// <summary>Writes the flag of the side that comes often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteOften(ref int flag, int value) => Volatile.Write(ref flag, value);

    /// <summary>Goes between the write and the read of the rare side. It makes every processor fence, which takes microseconds.</summary>
    public static void AfterRareWrite() => Interlocked.MemoryBarrierProcessWide();
#else
    // The runtimes of this build, IL2CPP among them, cannot all be trusted to have the process-wide fence. So each side pays for its own.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteOften(ref int flag, int value) => Interlocked.Exchange(ref flag, value);

    public static void AfterRareWrite() => Interlocked.MemoryBarrier();
#endif
}
