namespace Promises;

/// <summary>
/// The engine's short waits. <see cref="Thread.Interrupt"/> makes any wait throw, even one for a lock, and halfway through a
/// transition that would lose handlers. So these finish what they began, and leave the interrupt for the thread's next wait.
/// </summary>
internal static class Uninterruptible
{
    /// <summary>Takes a lock until the result is disposed. The engine uses this in place of the <c>lock</c> statement.</summary>
    public static HeldLock Lock(object gate)
    {
        try
        {
            Monitor.Enter(gate);
        }
        catch (ThreadInterruptedException)
        {
            CallAgain(Monitor.Enter, gate);
        }

        return new(gate);
    }

    /// <summary>Calls something that may wait for a lock before it has had any effect.</summary>
    public static void Call(Action<object> action, object state)
    {
        try
        {
            action(state);
        }
        catch (ThreadInterruptedException)
        {
            CallAgain(action, state);
        }
    }

    /// <summary>
    /// Waits a little for another thread that is a few instructions from done. It spins at first and sleeps in the end, since
    /// a thread of a lower priority might otherwise never get the processor.
    /// </summary>
    public static void BackOff(ref SpinWait spinner)
    {
        try
        {
            spinner.SpinOnce();
        }
        catch (ThreadInterruptedException)
        {
            CallAgain(static _ => Thread.Sleep(1), spinner.Count);
        }
    }

    private static void CallAgain(Action<object> action, object state)
    {
        try
        {
            while (!TryCall(action, state))
            {
                // The thread was interrupted once more.
            }
        }
        finally
        {
            Thread.CurrentThread.Interrupt();
        }
    }

    private static bool TryCall(Action<object> action, object state)
    {
        try
        {
            action(state);
            return true;
        }
        catch (ThreadInterruptedException)
        {
            return false;
        }
    }

    public readonly ref struct HeldLock(object gate)
    {
        public void Dispose() => Monitor.Exit(gate);
    }
}
