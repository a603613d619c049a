using Microsoft.Coyote.Runtime;
using CoyoteThread = Microsoft.Coyote.Rewriting.Types.Threading.Thread;

namespace Promises.Races;

/// <summary>
/// The threads of one schedule. Each is a real thread, so the library's thread-static state is its own, and Coyote
/// lets one run at a time, so the fields here need no lock.
/// </summary>
internal sealed class ControlledThreads
{
    [ThreadStatic]
    private static ControlledThreads t_current;

    private int _running;

    /// <summary>Null on a thread that Coyote does not control, such as the finalizer's.</summary>
    public static ControlledThreads Current => t_current;

    public static void Atomically(Action action)
    {
        SchedulingPoint.Suppress();
        action();
        SchedulingPoint.Resume();
    }

    public void RunHere(Action body)
    {
        // The library would take Coyote's own context for a host, and never use the pool.
        SynchronizationContext.SetSynchronizationContext(null);
        t_current = this;
        body();
    }

    public void Start(Action body)
    {
        _running++;
        CoyoteThread.Start(CoyoteThread.Create(() =>
        {
            RunHere(body);
            _running--;
        }));
    }

    public void WaitForOthers() => Operation.PauseUntil(() => _running == 0);
}
