using System.Runtime.CompilerServices;

namespace Promises.Tests;

/// <summary>Tests that read the heap's size or change global state join this collection, which runs alone.</summary>
[CollectionDefinition(Name, DisableParallelization = true)]
public sealed class Alone
{
    public const string Name = "Alone";
}

public static class Heap
{
    /// <summary>Asking GetTotalMemory to collect would not do: it may stop before the finalizers have run.</summary>
    public static long Size
    {
        get
        {
            // What one finalizer lets go of may have a finalizer too, so there are two rounds.
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Collect();
            return GC.GetTotalMemory(forceFullCollection: false);
        }
    }

    /// <summary>Calls a function in a frame of its own, so that no local of the test keeps its result alive.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static WeakReference Weak(Func<object> create) => new(create());

    public static void Collect()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
    }

    public static void ShouldBeCollected(this WeakReference reference)
    {
        Collect();
        reference.IsAlive.ShouldBeFalse();
    }
}
