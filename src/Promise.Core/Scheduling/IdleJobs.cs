namespace Promises;

/// <summary>The two kinds of job that wait for a queue to be empty, in the order that they run.</summary>
internal enum IdleKind
{
    /// <summary>A user's callback of <c>OnIdle</c>.</summary>
    Callback,

    /// <summary>The library's own look at what is left, such as a rejection with no handler. It does not count as a job run.</summary>
    Check,
}

/// <summary>The jobs that wait for a <see cref="JobQueue"/> to be empty. The queue's lock guards them.</summary>
internal struct IdleJobs
{
    /// <summary>A queue that is never empty would keep these for ever, so each waits for at most this many drains.</summary>
    private const int MostDrainsToWait = 60;

    private Line? _callbacks;
    private Line? _checks;
    private int _drains;
    private volatile int _count;

    /// <summary>It may be read without the lock.</summary>
    public readonly int Count => _count;

    public void Add(Job job, IdleKind kind)
    {
        var line = kind == IdleKind.Callback ? _callbacks ??= new() : _checks ??= new();
        line.Add(job, _drains);
        Recount();
    }

    /// <summary>Makes the waiting jobs one drain older.</summary>
    public void CountDrain() => _drains++;

    /// <summary>Takes the job that is next, or with <paramref name="onlyOverdue"/> the next that has waited too long.</summary>
    public bool TryTake(bool onlyOverdue, out Job job, out IdleKind kind)
    {
        var leastAge = onlyOverdue ? MostDrainsToWait : 0;
        kind = _callbacks?.AgeOfFirst(_drains) >= leastAge ? IdleKind.Callback : IdleKind.Check;
        var line = kind == IdleKind.Callback ? _callbacks : _checks;
        if (line is null || line.AgeOfFirst(_drains) < leastAge)
        {
            job = default;
            return false;
        }

        job = line.Take();
        Recount();
        return true;
    }

    private void Recount() => _count = (_callbacks?.Count ?? 0) + (_checks?.Count ?? 0);

    private sealed class Line
    {
        private const int FirstPruning = 64;

        private readonly Queue<(Job Job, int AddedAtDrain)> _entries = new();
        private int _pruneAt = FirstPruning;

        public int Count => _entries.Count;

        /// <summary>How many drains the first job has waited for, or -1 if there is none.</summary>
        public int AgeOfFirst(int drains) => _entries.TryPeek(out var first) ? drains - first.AddedAtDrain : -1;

        public void Add(Job job, int drains)
        {
            if (_entries.Count >= _pruneAt)
            {
                DropObsolete();
            }

            _entries.Enqueue((job, drains));
        }

        public Job Take()
        {
            var job = _entries.Dequeue().Job;
            if (_entries.Count == 0 && _pruneAt > FirstPruning)
            {
                // This gives back the memory of a burst.
                _entries.TrimExcess();
                _pruneAt = FirstPruning;
            }

            return job;
        }

        // A long drain may reject and handle millions of promises, and each leaves a check that has nothing left to do.
        private void DropObsolete()
        {
            for (var left = _entries.Count; left > 0; left--)
            {
                var entry = _entries.Dequeue();
                if (entry.Job.Target is not IJob { IsObsolete: true })
                {
                    _entries.Enqueue(entry);
                }
            }

            _pruneAt = Math.Max(FirstPruning, _entries.Count * 2);
        }
    }
}
