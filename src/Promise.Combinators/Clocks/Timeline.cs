using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>
/// Time that moves only when it is told to, and the alarms that are set on it. <see cref="FrameClock"/> moves it by a frame's delta, and
/// <see cref="VirtualRun"/> from one alarm to the next. Any thread may set alarms; one at a time moves the time.
/// </summary>
internal sealed class Timeline : TimeProvider
{
    private const long NotAdvancing = -1;

    private static readonly DateTimeOffset s_start = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // Guards the fields below and the alarms' properties. No alarm fires under it.
    private readonly object _gate = new();
    private readonly AlarmHeap _alarms = new();

    // Alarms that were set for zero time during an advance. If they fired in it, one that kept setting itself would never let it end.
    private readonly AlarmHeap _forNextAdvance = new();
    private long _now;
    private long _advancingTo = NotAdvancing;
    private long _alarmsSet;

    /// <summary>The time after which there is no date to give.</summary>
    public static TimeSpan End { get; } = DateTimeOffset.MaxValue - s_start;

    public TimeSpan Elapsed => new(GetTimestamp());

    /// <summary>When the next alarm is due, if one is set.</summary>
    public TimeSpan? NextDue
    {
        get
        {
            lock (_gate)
            {
                return _alarms.First is { } alarm ? new(alarm.Due) : null;
            }
        }
    }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    public override long GetTimestamp() => Volatile.Read(ref _now);

    public override DateTimeOffset GetUtcNow() => s_start + Elapsed;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new TimelineTimer(this, Guard.NotNull(callback), state);
        ChangeTimer(timer, dueTime, period);
        return timer;
    }

    /// <returns>False if the timer is disposed.</returns>
    public bool ChangeTimer(TimelineTimer timer, TimeSpan dueTime, TimeSpan period)
    {
        var wait = TicksOf(dueTime);
        var interval = TicksOf(period);
        lock (_gate)
        {
            if (timer.IsDisposed)
            {
                return false;
            }

            Remove(timer);
            timer.SetPeriod(interval ?? 0);
            if (wait is not null)
            {
                Add(timer, wait.Value);
            }

            return true;
        }
    }

    public void DisposeTimer(TimelineTimer timer)
    {
        lock (_gate)
        {
            timer.IsDisposed = true;
            Remove(timer);
        }
    }

    /// <summary>Sets an alarm that is not set, for a wait from zero to 49 days.</summary>
    public void Set(Alarm alarm, TimeSpan wait)
    {
        lock (_gate)
        {
            Add(alarm, wait.Ticks);
        }
    }

    /// <summary>Does nothing to an alarm that has been taken to be fired.</summary>
    public void Unset(Alarm alarm)
    {
        lock (_gate)
        {
            Remove(alarm);
        }
    }

    /// <summary>Moves the time, stopping at each alarm on the way to fire it. What the alarms throw is added to the list.</summary>
    public void Advance(TimeSpan delta, List<Exception> failures)
    {
        lock (_gate)
        {
            _advancingTo = _now + delta.Ticks;
        }

        while (TakeDueOrEndAdvance() is { } alarm)
        {
            try
            {
                alarm.Fire();
            }
            catch (Exception error)
            {
                failures.Add(error);
            }
        }
    }

    /// <summary>Moves the time to the next alarm, for the caller to fire. Null if none is due by the <see cref="End"/>.</summary>
    public Alarm? TakeNext()
    {
        lock (_gate)
        {
            return TakeDueBy(End.Ticks);
        }
    }

    /// <summary>Null for never. A longer wait than there is time is cut, so that adding it cannot overflow.</summary>
    private static long? TicksOf(TimeSpan time, [CallerArgumentExpression(nameof(time))] string? name = null)
    {
        if (time == Timeout.InfiniteTimeSpan)
        {
            return null;
        }

        if (time < TimeSpan.Zero)
        {
            throw new ArgumentOutOfRangeException(name, time, "It must be zero or more, or Timeout.InfiniteTimeSpan.");
        }

        return Math.Min(time.Ticks, End.Ticks + 1);
    }

    private Alarm? TakeDueOrEndAdvance()
    {
        lock (_gate)
        {
            var due = TakeDueBy(_advancingTo);
            if (due is null)
            {
                EndAdvance();
            }

            return due;
        }
    }

    // The methods from here on are called under the lock.

    private void EndAdvance()
    {
        Volatile.Write(ref _now, _advancingTo);
        _advancingTo = NotAdvancing;
        while (_forNextAdvance.First is { } alarm)
        {
            _forNextAdvance.Remove(alarm);
            _alarms.Add(alarm);
        }
    }

    private Alarm? TakeDueBy(long latest)
    {
        var alarm = _alarms.First;
        if (alarm is null || alarm.Due > latest)
        {
            return null;
        }

        Volatile.Write(ref _now, alarm.Due);
        _alarms.Remove(alarm);
        if (alarm.Period > 0)
        {
            Add(alarm, alarm.Period);
        }

        return alarm;
    }

    private void Add(Alarm alarm, long wait)
    {
        alarm.Sequence = _alarmsSet++;
        if (wait == 0 && _advancingTo != NotAdvancing)
        {
            alarm.Due = _advancingTo;
            _forNextAdvance.Add(alarm);
        }
        else
        {
            alarm.Due = _now + wait;
            _alarms.Add(alarm);
        }
    }

    private void Remove(Alarm alarm)
    {
        _alarms.Remove(alarm);
        _forNextAdvance.Remove(alarm);
    }
}
