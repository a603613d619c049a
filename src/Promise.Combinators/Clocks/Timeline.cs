using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Time that moves only when it is told to, and its timers. Any thread may use them; one at a time moves the time.</summary>
internal class Timeline : TimeProvider
{
    private const long NotAdvancing = -1;

    private static readonly DateTimeOffset s_start = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // Guards the fields below and the timers' properties. No callback runs under it.
    private readonly object _gate = new();
    private readonly TimerHeap _timers = new();
    private long _now;
    private long _advancingTo = NotAdvancing;
    private long _round;
    private long _sequence;

    /// <summary>The time after which there is no date to give.</summary>
    public static TimeSpan End => DateTimeOffset.MaxValue - s_start;

    public TimeSpan Elapsed => new(GetTimestamp());

    /// <summary>When the next timer is due, if one is set.</summary>
    public TimeSpan? NextDue
    {
        get
        {
            lock (_gate)
            {
                return _timers.First is { } timer ? new(timer.Due) : null;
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
        Set(timer, dueTime, period);
        return timer;
    }

    /// <summary>Moves the time, stopping at each timer on the way to fire it. What the callbacks throw is added to the list.</summary>
    public void Advance(TimeSpan delta, List<Exception> failures)
    {
        lock (_gate)
        {
            _advancingTo = _now + delta.Ticks;
        }

        while (TakeDueOrArrive() is { } timer)
        {
            try
            {
                timer.Invoke();
            }
            catch (Exception error)
            {
                failures.Add(error);
            }
        }
    }

    /// <summary>Moves the time to the next timer, for the caller to fire. Null if none is due before the <see cref="End"/>.</summary>
    public TimelineTimer? TakeNext()
    {
        lock (_gate)
        {
            return Take(End.Ticks);
        }
    }

    public bool Set(TimelineTimer timer, TimeSpan dueTime, TimeSpan period)
    {
        var (wait, every) = (TicksOf(dueTime), TicksOf(period));
        lock (_gate)
        {
            if (timer.IsDisposed)
            {
                return false;
            }

            _timers.Remove(timer);
            timer.Period = every ?? 0;
            if (wait is not null)
            {
                Add(timer, wait.Value);
            }

            return true;
        }
    }

    public void Remove(TimelineTimer timer)
    {
        lock (_gate)
        {
            timer.IsDisposed = true;
            _timers.Remove(timer);
        }
    }

    /// <summary>Null for never. A longer wait than there is time is cut, so that adding it cannot overflow.</summary>
    private static long? TicksOf(TimeSpan time, [CallerArgumentExpression(nameof(time))] string? name = null) =>
        time == Timeout.InfiniteTimeSpan ? null
        : time >= TimeSpan.Zero ? Math.Min(time.Ticks, End.Ticks + 1)
        : throw new ArgumentOutOfRangeException(name, time, "It must be zero or more, or Timeout.InfiniteTimeSpan.");

    private void Add(TimelineTimer timer, long wait)
    {
        // A callback that keeps setting a timer for "now" would never let an advance end, so that timer waits for the next.
        (timer.Due, timer.Round) = wait == 0 && _advancingTo != NotAdvancing ? (_advancingTo, _round + 1) : (_now + wait, _round);
        timer.Sequence = _sequence++;
        _timers.Add(timer);
    }

    private TimelineTimer? TakeDueOrArrive()
    {
        lock (_gate)
        {
            if (Take(_advancingTo) is { } timer)
            {
                return timer;
            }

            Volatile.Write(ref _now, _advancingTo);
            _advancingTo = NotAdvancing;
            _round++;
            return null;
        }
    }

    private TimelineTimer? Take(long latest)
    {
        if (_timers.First is not { } timer || timer.Due > latest || timer.Round > _round)
        {
            return null;
        }

        Volatile.Write(ref _now, timer.Due);
        _timers.Remove(timer);
        if (timer.Period > 0)
        {
            Add(timer, timer.Period);
        }

        return timer;
    }
}
