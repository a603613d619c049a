using Microsoft.Coyote.Runtime;
using CoyoteMonitor = Microsoft.Coyote.Rewriting.Types.Threading.Monitor;

namespace Promises.Races;

/// <summary>What the rewritten library calls. On a thread that Coyote does not control, each does the ordinary thing.</summary>
public static class Hooks
{
    [ThreadStatic]
    private static int t_initializers;

    /// <summary>A point at which another thread may take over.</summary>
    public static void Interleave()
    {
        if (ControlledThreads.Current is not null && t_initializers == 0)
        {
            Operation.ScheduleNext();
        }
    }

    /// <summary>One round of a spin. Under Coyote the thread that is waited for is paused, so a real sleep would only waste time.</summary>
    public static void BackOff(ref SpinWait spinner)
    {
        if (ControlledThreads.Current is null)
        {
            spinner.SpinOnce();
        }
    }

    /// <summary>The runtime runs a type initializer under a lock that Coyote cannot see, so no thread may be paused inside one.</summary>
    public static void BeginInitializer() => t_initializers++;

    public static void EndInitializer() => t_initializers--;

    public static void QueueToPool(Action work)
    {
        if (ControlledThreads.Current is { } controlled)
        {
            controlled.Start(work);
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(static run => run(), work, preferLocal: false);
        }
    }

    /// <summary>Disposing a registration waits, out of Coyote's sight, for a callback whose thread may be paused.</summary>
    public static void DisposeWithoutWaiting(IDisposable resource)
    {
        if (resource is CancellationTokenRegistration registration)
        {
            registration.Unregister();
        }
        else
        {
            resource.Dispose();
        }
    }

    /// <summary>Stands in for <see cref="ThreadPool"/>. Every item gets a thread, so items may run in any order.</summary>
    public static class Pool
    {
        public static long PendingWorkItemCount => ThreadPool.PendingWorkItemCount;

        public static void GetMaxThreads(out int workers, out int ports) => ThreadPool.GetMaxThreads(out workers, out ports);

        public static void GetAvailableThreads(out int workers, out int ports) => ThreadPool.GetAvailableThreads(out workers, out ports);

        public static bool UnsafeQueueUserWorkItem(IThreadPoolWorkItem item, bool _) => UnsafeQueueUserWorkItem(_ => item.Execute(), null);

        public static bool UnsafeQueueUserWorkItem(WaitCallback callback, object state)
        {
            QueueToPool(() => callback(state));
            return true;
        }
    }

    /// <summary>Stands in for <see cref="Monitor"/>.</summary>
    public static class Locks
    {
        public static void Enter(object gate)
        {
            Interleave();
            CoyoteMonitor.Enter(gate);
        }

        public static void Enter(object gate, ref bool taken)
        {
            Enter(gate);
            taken = true;
        }

        public static void Exit(object gate) => CoyoteMonitor.Exit(gate);

        public static void PulseAll(object gate) => CoyoteMonitor.PulseAll(gate);

        /// <summary>Coyote has no clock, and would wait for ever even when no time is left.</summary>
        public static bool Wait(object gate, int milliseconds)
        {
            if (milliseconds != 0)
            {
                return CoyoteMonitor.Wait(gate, milliseconds);
            }

            Exit(gate);
            Enter(gate);
            return false;
        }
    }
}
