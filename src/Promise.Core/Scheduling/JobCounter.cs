namespace Promises;

/// <summary>The jobs that one frame of a thread has run. Each has its own, so that a drain needs no atomic instruction to count.</summary>
internal sealed class JobCounter
{
    // It is the lock for itself and the field below.
    private static readonly List<JobCounter> s_live = [];
    private static long s_ofEndedThreads;

    private readonly Thread _thread = Thread.CurrentThread;

    public long Count;

    public JobCounter()
    {
        lock (s_live)
        {
            // Sweeping only when the list would grow keeps the cost constant a thread.
            for (var i = s_live.Count == s_live.Capacity ? s_live.Count - 1 : -1; i >= 0; i--)
            {
                if (!s_live[i]._thread.IsAlive)
                {
                    s_ofEndedThreads += s_live[i].Count;
                    s_live.RemoveAt(i);
                }
            }

            s_live.Add(this);
        }
    }

    /// <summary>Jobs run by all threads, in the drains that have ended.</summary>
    public static long Total
    {
        get
        {
            lock (s_live)
            {
                return s_ofEndedThreads + s_live.Sum(static counter => Volatile.Read(ref counter.Count));
            }
        }
    }
}
