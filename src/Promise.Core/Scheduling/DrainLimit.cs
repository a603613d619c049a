using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>When a drain stops although jobs are left. With the default value it never does.</summary>
internal readonly struct DrainLimit
{
    private readonly long _mostJobs;
    private readonly Deadline _deadline;
    private readonly Signal? _until;

    public DrainLimit(long mostJobs = long.MaxValue, Deadline deadline = default, Signal? until = null)
    {
        _mostJobs = mostJobs;
        _deadline = deadline;
        _until = until;
    }

    public bool Exists => _mostJobs != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsReached(int jobsRun) => jobsRun >= _mostJobs || _deadline.HasPassed || _until is { IsSet: true };
}
