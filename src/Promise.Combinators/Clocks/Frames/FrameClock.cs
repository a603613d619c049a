using System.Runtime.ExceptionServices;

namespace Promises.Combinators;

/// <summary>Game time: it moves only in <see cref="Tick"/>. Give it to anything that takes a <see cref="TimeProvider"/>, or await its frames.</summary>
/// <remarks>
/// Any thread may wait on the clock, and one at a time may tick it. Its date starts at midnight on 1 January 2000, in UTC.
/// </remarks>
public sealed class FrameClock : TimeProvider
{
    // A method that a frame's budget has held up still gets the delta of the tick that woke it, for this many ticks.
    private const int DeltasKept = 1024;

    private static readonly TimeSpan s_oneFrame = TimeSpan.FromMilliseconds(1);

    private readonly Timeline _time = new();

    // Here each frame takes s_oneFrame, so that a wait for many frames is a timer, and costs nothing until it is due.
    private readonly Timeline _frames = new();

    // 1 during a tick. Only the thread that set it writes to the fields below.
    private int _isTicking;

    // The delta of frame n, in ticks of TimeSpan, is at n % DeltasKept.
    private readonly long[] _deltas = new long[DeltasKept];

    // What the callbacks of timers have thrown in this tick.
    private readonly List<Exception> _failures = [];

    // What TickSeconds has rounded away so far, in ticks of TimeSpan: from -0.5 to 0.5.
    private double _roundedAway;

    /// <summary>The number of ticks so far.</summary>
    public long Frame => Waits.Frame;

    /// <summary>The sum of the ticks' deltas. Inside the callback of a timer, the time at which that timer was due.</summary>
    public TimeSpan Elapsed => _time.Elapsed;

    /// <summary>What the latest tick added to <see cref="Elapsed"/>. Zero before the first.</summary>
    public TimeSpan Delta => DeltaOf(Frame);

    /// <inheritdoc/>
    public override long TimestampFrequency => _time.TimestampFrequency;

    /// <inheritdoc/>
    public override TimeZoneInfo LocalTimeZone => _time.LocalTimeZone;

    internal Timeline Time => _time;

    internal FrameWaits Waits { get; } = new();

    /// <summary>
    /// Begins a frame. It fires the timers that are due, in time order and on this thread, then tries the conditions and queues
    /// what waited for the frame. Drain the loop afterwards.
    /// </summary>
    /// <param name="delta">The game time since the last tick: zero while paused, and scaled for slow motion.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="delta"/> is negative, or takes the date past the year 9999.</exception>
    /// <exception cref="InvalidOperationException">The clock is in a tick already, on this thread or another.</exception>
    /// <remarks>What the callback of a timer throws is thrown once the tick is complete; several come in an <see cref="AggregateException"/>.</remarks>
    public void Tick(TimeSpan delta)
    {
        if (delta < TimeSpan.Zero || delta > Timeline.End - Elapsed)
        {
            throw new ArgumentOutOfRangeException(nameof(delta), delta, "It must be zero or more, and leave the date before the year 10000.");
        }

        BeginTick();
        FinishTick(delta);
    }

    /// <summary>
    /// As <see cref="Tick"/>, for an engine that gives its delta in seconds. Use it in place of <see cref="TimeSpan.FromSeconds(double)"/>,
    /// which rounds to a millisecond on Mono. <see cref="Elapsed"/> stays within 100 ns of the sum of the seconds, however many ticks there are.
    /// </summary>
    /// <param name="seconds">The game time since the last tick: zero while paused, and scaled for slow motion.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="seconds"/> is negative or NaN, or takes the date past the year 9999.</exception>
    /// <exception cref="InvalidOperationException">The clock is in a tick already, on this thread or another.</exception>
    public void TickSeconds(double seconds)
    {
        // Every frame of a steady rate rounds the same way, so the clock would drift if the error were not carried forward.
        var exactTicks = (seconds * TimeSpan.TicksPerSecond) + _roundedAway;
        var wholeTicks = Math.Round(exactTicks);
        var isInRange = seconds >= 0 && wholeTicks < long.MaxValue && (long)wholeTicks <= (Timeline.End - Elapsed).Ticks;
        if (!isInRange)
        {
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "It must be a number that is zero or more, and leave the date before the year 10000.");
        }

        BeginTick();
        _roundedAway = exactTicks - wholeTicks;
        FinishTick(new TimeSpan((long)wholeTicks));
    }

    /// <summary>Waits for the next tick, and gives its delta. A method that awaits this once a frame allocates nothing.</summary>
    /// <param name="token">
    /// Ends the wait without a tick. If it is cancelled at any time before the method resumes, the <c>await</c> throws
    /// <see cref="OperationCanceledException"/>.
    /// </param>
    public FrameAwaitable NextFrame(CancellationToken token = default) => new(this, Frame + 1, token);

    /// <summary>A promise that a later tick fulfils, whatever the deltas are.</summary>
    /// <param name="count">The number of ticks to wait for. Zero fulfils it now.</param>
    /// <param name="token">Rejects it with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="count"/> is negative.</exception>
    public Promise Frames(int count, CancellationToken token = default)
    {
        if (count < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(count), count, "It must be zero or more.");
        }

        return Oath.Delay(new TimeSpan(s_oneFrame.Ticks * count), _frames, token);
    }

    /// <summary>A promise that is fulfilled once a condition holds, or rejected with what the condition throws.</summary>
    /// <param name="condition">Tried now, and then inside each <see cref="Tick"/>, after the timers.</param>
    /// <param name="token">Rejects it with <see cref="OperationCanceledException"/>. The condition is not tried again.</param>
    /// <exception cref="ArgumentNullException"><paramref name="condition"/> is null.</exception>
    public Promise Until(Func<bool> condition, CancellationToken token = default) => FrameCondition.Start(Waits, Guard.NotNull(condition), token);

    /// <inheritdoc/>
    public override long GetTimestamp() => _time.GetTimestamp();

    /// <inheritdoc/>
    public override DateTimeOffset GetUtcNow() => _time.GetUtcNow();

    /// <summary>Makes a timer that fires inside <see cref="Tick"/>, never sooner, and as often as its period fits into the delta.</summary>
    /// <inheritdoc/>
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        _time.CreateTimer(callback, state, dueTime, period);

    /// <summary>For a frame whose delta is no longer kept, that of the latest.</summary>
    internal TimeSpan DeltaOf(long frame)
    {
        var latest = Frame;
        if (frame > latest)
        {
            throw new InvalidOperationException("The frame has not come yet, and cannot be waited for by blocking. Use await.");
        }

        var kept = latest - frame < DeltasKept ? frame : latest;
        return new(Volatile.Read(ref _deltas[kept % DeltasKept]));
    }

    private void BeginTick()
    {
        if (Interlocked.Exchange(ref _isTicking, 1) == 1)
        {
            throw new InvalidOperationException(
                "This FrameClock is in a Tick already. Tick it from one thread at a time, and not from a timer's callback or a condition.");
        }
    }

    private void FinishTick(TimeSpan delta)
    {
        try
        {
            // The delta is stored first, since another thread may ask for it as soon as the frame is counted.
            Volatile.Write(ref _deltas[(Frame + 1) % DeltasKept], delta.Ticks);
            Waits.BeginFrame();
            _frames.Advance(s_oneFrame, _failures);
            _time.Advance(delta, _failures);
            Waits.WakeAll();
            ThrowFailures();
        }
        finally
        {
            _failures.Clear();
            Volatile.Write(ref _isTicking, 0);
        }
    }

    private void ThrowFailures()
    {
        if (_failures.Count == 1)
        {
            ExceptionDispatchInfo.Throw(_failures[0]);
        }

        if (_failures.Count > 1)
        {
            throw new AggregateException(_failures);
        }
    }
}
