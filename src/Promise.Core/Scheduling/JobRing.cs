using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>A growable first-in, first-out buffer of jobs. It is not safe across threads.</summary>
internal struct JobRing
{
    private const int FirstCapacity = 8;
    private const int LargestKeptCapacity = 8192;

    // Null, or a power of two long. The places that hold no job are clear, so they keep nothing alive.
    private Job[]? _jobs;
    private int _head;

    public int Count { readonly get; private set; }

    public readonly ref Job First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _jobs![_head];
    }

    public void Add(Job job) => Add(job.Target!, job.State);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(object target, object? state)
    {
        var jobs = _jobs;
        if (jobs is null || Count == jobs.Length)
        {
            jobs = Grow();
        }

        ref var last = ref jobs[(_head + Count) & (jobs.Length - 1)];
        last.Target = target;
        last.State = state;
        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveFirst()
    {
        var jobs = _jobs!;
        jobs[_head] = default;
        _head = (_head + 1) & (jobs.Length - 1);
        Count--;
    }

    public Job Take()
    {
        var job = First;
        RemoveFirst();
        return job;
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Trim()
    {
        if (Count == 0 && _jobs?.Length > LargestKeptCapacity)
        {
            this = default;
        }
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
        _jobs = larger;
        return larger;
    }
}
