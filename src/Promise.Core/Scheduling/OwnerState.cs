using System.Runtime.InteropServices;

namespace Promises;

/// <summary>
/// What a queue's owner touches for each job. It has a cache line's room on both sides, or each job that it ran would
/// stall a thread that is posting to the inbox next to it.
/// </summary>
/// <remarks>The offsets allow 16 bytes for a <see cref="JobRing"/> and 4 for an <see cref="OwnerSwap"/>. Move them if either grows.</remarks>
[StructLayout(LayoutKind.Explicit, Size = CacheLine + 24 + CacheLine)]
internal struct OwnerState
{
    private const int CacheLine = 64;

    /// <summary>The owner's alone; while there is no owner, guarded by the queue's lock.</summary>
    [FieldOffset(CacheLine)]
    public JobRing Jobs;

    [FieldOffset(CacheLine + 16)]
    public OwnerSwap Swap;

    /// <summary>Written under the queue's lock.</summary>
    [FieldOffset(CacheLine + 20)]
    public volatile bool IsClosed;
}
