namespace Promises.Combinators;

/// <summary>
/// The timers that are set, soonest first. Unlike <c>PriorityQueue</c>, it takes out any timer in logarithmic time, which
/// matters because most time-outs are cancelled.
/// </summary>
internal sealed class TimerHeap
{
    private const int SmallestCapacity = 16;

    // A binary heap. Each timer's Index is its place here.
    private TimelineTimer[] _timers = [];
    private int _count;

    public TimelineTimer? First => _count > 0 ? _timers[0] : null;

    public void Add(TimelineTimer timer)
    {
        if (_count == _timers.Length)
        {
            Array.Resize(ref _timers, Math.Max(SmallestCapacity, _count * 2));
        }

        Settle(timer, _count++);
    }

    /// <summary>Does nothing to a timer that is not set.</summary>
    public void Remove(TimelineTimer timer)
    {
        if (timer.Index < 0)
        {
            return;
        }

        var last = _timers[--_count];
        _timers[_count] = null!;
        if (last != timer)
        {
            Settle(last, timer.Index);
        }

        timer.Index = -1;
    }

    /// <summary>Moves a hole up or down until the timer belongs in it.</summary>
    private void Settle(TimelineTimer timer, int hole)
    {
        while (hole > 0 && timer.IsBefore(_timers[(hole - 1) / 2]))
        {
            hole = Fill(hole, from: (hole - 1) / 2);
        }

        for (var child = (2 * hole) + 1; child < _count; child = (2 * hole) + 1)
        {
            if (child + 1 < _count && _timers[child + 1].IsBefore(_timers[child]))
            {
                child++;
            }

            if (!_timers[child].IsBefore(timer))
            {
                break;
            }

            hole = Fill(hole, from: child);
        }

        (_timers[hole], timer.Index) = (timer, hole);
    }

    private int Fill(int hole, int from)
    {
        var moved = _timers[from];
        (_timers[hole], moved.Index) = (moved, hole);
        return from;
    }
}
