namespace Promises.Combinators;

/// <summary>What <see cref="Timeline.CreateTimer"/> gives: an alarm that calls a user's callback, and can be set again.</summary>
internal sealed class TimelineTimer(Timeline timeline, TimerCallback callback, object? state) : Alarm, ITimer
{
    private readonly CapturedFlow _flow = CapturedFlow.Capture();
    private long _period;

    public override long Period => _period;

    /// <summary>Guarded by the timeline's lock.</summary>
    public bool IsDisposed { get; set; }

    /// <summary>Call it under the timeline's lock.</summary>
    public void SetPeriod(long period) => _period = period;

    public override void Fire() => _flow.Run(static timer => ((TimelineTimer)timer!).CallBack(), this);

    public bool Change(TimeSpan dueTime, TimeSpan period) => timeline.ChangeTimer(this, dueTime, period);

    public void Dispose() => timeline.DisposeTimer(this);

    public ValueTask DisposeAsync()
    {
        Dispose();
        return default;
    }

    private void CallBack() => callback(state);
}
