namespace Promises.Combinators;

/// <summary>
/// The alarms of a <see cref="Timeline"/>, soonest first. Unlike <c>PriorityQueue</c>, it takes out any alarm in logarithmic time,
/// which matters because most time-outs are cancelled.
/// </summary>
internal sealed class AlarmHeap
{
    private const int SmallestCapacity = 16;

    // A binary heap. Each alarm's Index is its place here.
    private Alarm[] _alarms = [];
    private int _count;

    public Alarm? First => _count > 0 ? _alarms[0] : null;

    public void Add(Alarm alarm)
    {
        if (_count == _alarms.Length)
        {
            Array.Resize(ref _alarms, Math.Max(SmallestCapacity, _count * 2));
        }

        _count++;
        Insert(alarm, hole: _count - 1);
    }

    /// <summary>Does nothing to an alarm that is not in this heap.</summary>
    public void Remove(Alarm alarm)
    {
        var isHere = alarm.Index < _count && _alarms[alarm.Index] == alarm;
        if (!isHere)
        {
            return;
        }

        _count--;
        var last = _alarms[_count];
        _alarms[_count] = null!;
        if (last != alarm)
        {
            Insert(last, hole: alarm.Index);
        }
    }

    /// <summary>Moves a hole up or down until the alarm belongs in it, and puts it there.</summary>
    private void Insert(Alarm alarm, int hole)
    {
        while (hole > 0)
        {
            var parent = (hole - 1) / 2;
            if (!alarm.IsBefore(_alarms[parent]))
            {
                break;
            }

            Put(_alarms[parent], hole);
            hole = parent;
        }

        while (hole < _count / 2)
        {
            var child = SoonerChildOf(hole);
            if (!_alarms[child].IsBefore(alarm))
            {
                break;
            }

            Put(_alarms[child], hole);
            hole = child;
        }

        Put(alarm, hole);
    }

    private int SoonerChildOf(int parent)
    {
        var left = (2 * parent) + 1;
        var right = left + 1;
        return right < _count && _alarms[right].IsBefore(_alarms[left]) ? right : left;
    }

    private void Put(Alarm alarm, int index)
    {
        _alarms[index] = alarm;
        alarm.Index = index;
    }
}
