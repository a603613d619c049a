namespace Promises.Combinators;

/// <summary>A timer of a <see cref="Timeline"/>, whose lock guards the properties.</summary>
internal sealed class TimelineTimer(Timeline timeline, TimerCallback callback, object? state) : FlowingCall, ITimer
{
    /// <summary>When it fires, in ticks of <see cref="TimeSpan"/>.</summary>
    public long Due { get; set; }

    /// <summary>Zero if it fires once.</summary>
    public long Period { get; set; }

    /// <summary>The first <see cref="Timeline.Advance"/> that may fire it.</summary>
    public long Round { get; set; }

    /// <summary>Timers that are due together fire in the order that they were set.</summary>
    public long Sequence { get; set; }

    /// <summary>Its place in the <see cref="TimerHeap"/>; negative while it is not set.</summary>
    public int Index { get; set; } = -1;

    public bool IsDisposed { get; set; }

    public bool IsBefore(TimelineTimer other) =>
        Due != other.Due ? Due < other.Due : Round != other.Round ? Round < other.Round : Sequence < other.Sequence;

    public bool Change(TimeSpan dueTime, TimeSpan period) => timeline.Set(this, dueTime, period);

    public void Dispose() => timeline.Remove(this);

    public ValueTask DisposeAsync()
    {
        Dispose();
        return default;
    }

    protected override void Call() => callback(state);
}
