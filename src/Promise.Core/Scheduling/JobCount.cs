namespace Promises;

/// <summary>The jobs that one thread has run, for the metrics. Each thread has its own, so that counting needs no atomic instruction.</summary>
internal sealed class JobCount
{
    // It is the lock for itself and the two fields below.
    private static readonly List<JobCount> s_all = [];
    private static long s_ofEndedThreads;
    private static int s_pruneAt = 64;

    private readonly Thread _thread = Thread.CurrentThread;
    private long _jobs;

    /// <summary>Jobs run by all threads, in the drains that have ended.</summary>
    public static long Total
    {
        get
        {
            using var held = Uninterruptible.Lock(s_all);
            return s_ofEndedThreads + s_all.Sum(static count => Volatile.Read(ref count._jobs));
        }
    }

    /// <summary>Starts the count of the calling thread.</summary>
    public static JobCount Start()
    {
        var count = new JobCount();
        using var held = Uninterruptible.Lock(s_all);
        if (s_all.Count >= s_pruneAt)
        {
            DropEndedThreads();
        }

        s_all.Add(count);
        return count;
    }

    public void Add(int jobs) => _jobs += jobs;

    private static void DropEndedThreads()
    {
        var ended = s_all.Where(static count => !count._thread.IsAlive).ToHashSet();
        s_ofEndedThreads += ended.Sum(static count => count._jobs);
        s_all.RemoveAll(ended.Contains);
        s_pruneAt = Math.Max(s_pruneAt, s_all.Count * 2);
    }
}
