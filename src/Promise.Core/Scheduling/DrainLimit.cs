using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>When a drain stops although jobs are left. With <see cref="None"/> it never does.</summary>
internal readonly struct DrainLimit
{
    public static readonly DrainLimit None = new(mostJobs: long.MaxValue);

    private readonly long _mostJobs;
    private readonly Deadline _deadline;
    private readonly Signal? _until;

    public DrainLimit(long mostJobs = long.MaxValue, Deadline deadline = default, Signal? until = null)
    {
        _mostJobs = mostJobs;
        _deadline = deadline;
        _until = until;
        Exists = mostJobs != long.MaxValue || deadline.Exists || until is not null;
    }

    public bool Exists { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsReached(int jobsRun) => jobsRun >= _mostJobs || _deadline.HasPassed || _until is { IsSet: true };
}
