using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// A compare-and-swap that costs a queue's owner no atomic instruction, for as long as no other thread competes.
/// It takes a fifth off a link of a chain.
/// </summary>
/// <remarks>
/// This is Dekker's protocol with the whole cost on the rare side. The owner raises its flag and then reads the other;
/// a competitor raises its own, has every core pass a fence, and then waits for the owner's to fall. So either the owner
/// sees the competitor, or the competitor sees the owner's write. From then on the queue uses the atomic instruction.
/// </remarks>
internal struct OwnerSwap(bool isAtomic)
{
    private volatile bool _isSwapping;
    private volatile bool _isAtomic = isAtomic;

    /// <summary>For the owner. Every other thread must call <see cref="MakeAtomic"/> before it swaps the same location.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySwap(ref object? location, object expected, object value)
    {
        _isSwapping = true;
        if (_isAtomic)
        {
            _isSwapping = false;
            return Interlocked.CompareExchange(ref location, value, expected) == expected;
        }

        var wins = Volatile.Read(ref location) == expected;
        if (wins)
        {
            Volatile.Write(ref location, value);
        }

        _isSwapping = false;
        return wins;
    }

    /// <summary>For a competitor, under the queue's lock. Only the first call costs anything.</summary>
    public void MakeAtomic()
    {
        if (!_isAtomic)
        {
            _isAtomic = true;
            Interlocked.MemoryBarrierProcessWide();
            for (var spinner = default(SpinWait); _isSwapping;)
            {
                spinner.SpinOnce();
            }
        }
    }
}
