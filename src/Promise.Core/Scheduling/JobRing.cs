using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>A growable first-in, first-out buffer of jobs. Not safe across threads.</summary>
internal struct JobRing
{
    private const int FirstCapacity = 8;
    private const int LargestKeptCapacity = 8192;

    // Null, or a power of two long. Slots outside the live range are clear, so they keep nothing alive.
    private Job[]? _jobs;
    private int _head;

    public int Count { readonly get; private set; }

    public readonly ref Job First => ref _jobs![_head];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(IJob work, object? state)
    {
        ref var slot = ref NextSlot();
        slot.Work = work;
        slot.State = state;
    }

    public void Add(in Job job) => NextSlot() = job;

    /// <summary>Removes the first job, and gives its place. The caller must empty that before anything is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Job TakeInPlace()
    {
        var jobs = _jobs!;
        var head = _head;
        _head = (head + 1) & (jobs.Length - 1);
        Count--;
        return ref jobs[head];
    }

    public Job Take() => TakeInPlace().Take();

    /// <summary>Adds a job, first dropping the obsolete ones if the buffer would otherwise grow.</summary>
    public void PruneAndAdd(in Job job)
    {
        if (Count == _jobs?.Length)
        {
            for (var left = Count; left > 0; left--)
            {
                if (Take() is { Work: null or { IsObsolete: false } } live)
                {
                    Add(live);
                }
            }

            // Growing when little was dropped keeps the cost of pruning constant a job.
            if (Count > _jobs.Length / 2)
            {
                Grow();
            }
        }

        Add(job);
    }

    /// <summary>Moves every job to the end of another buffer.</summary>
    public void MoveTo(ref JobRing other)
    {
        if (other.Count == 0)
        {
            (this, other) = (other, this);
        }

        while (Count > 0)
        {
            other.Add(Take());
        }

        Trim();
    }

    /// <summary>Gives back the memory of a burst.</summary>
    public void Trim()
    {
        if (Count == 0 && _jobs?.Length > LargestKeptCapacity)
        {
            this = default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Job NextSlot()
    {
        var jobs = _jobs;
        if (jobs is null || Count == jobs.Length)
        {
            jobs = Grow();
        }

        return ref jobs[(_head + Count++) & (jobs.Length - 1)];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Job[] Grow()
    {
        var larger = new Job[_jobs is null ? FirstCapacity : _jobs.Length * 2];
        for (var i = 0; i < Count; i++)
        {
            larger[i] = _jobs![(_head + i) & (_jobs.Length - 1)];
        }

        _head = 0;
        return _jobs = larger;
    }
}
