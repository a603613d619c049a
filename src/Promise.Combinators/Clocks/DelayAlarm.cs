namespace Promises.Combinators;

/// <summary>What settles the promise of one <c>Oath.Delay</c>. The first of its time, its token and <see cref="Cancel"/> to come wins.</summary>
/// <remarks>
/// A delay is a game's commonest wait, so it is this one object beside its promise. On a clock of this library it is itself the alarm.
/// Any other <see cref="TimeProvider"/> is asked for a timer.
/// </remarks>
internal sealed class DelayAlarm(Deferred result, CancellationToken token) : Alarm, ICancellable
{
    // Start is still storing the registration and the timer. If the delay ends now, it is Start that lets go of them.
    private const int Starting = 0;

    // They are stored, and whoever ends the delay lets go of them before settling the promise.
    private const int Waiting = 1;
    private const int Cancelled = 2;
    private const int Finished = 3;

    // A promise that a token has lately rejected on this thread. Held strongly, it would keep that token's source alive.
    [ThreadStatic]
    private static WeakReference<Promise>? t_latestCancelled;

    private int _state = Starting;
    private CancellationToken _token = token;
    private CancellationTokenRegistration _registration;

    // At most one of these is set.
    private Timeline? _timeline;
    private ITimer? _timer;

    public bool IsCancelled => Volatile.Read(ref _state) == Cancelled;

    public void Start(TimeSpan time, TimeProvider? timeProvider)
    {
        _registration = ClockRegistrations.Register(static delay => ((DelayAlarm)delay!).OnTokenCancelled(), this, _token);
        if (!IsCancelled && time != Timeout.InfiniteTimeSpan)
        {
            FireAfter(time, timeProvider);
        }

        var hasEnded = Interlocked.CompareExchange(ref _state, Waiting, Starting) != Starting;
        if (hasEnded)
        {
            LetGo();
        }
    }

    public override void Fire()
    {
        // A timeline takes an alarm out before firing it, so there is no need to take its lock for that again.
        _timeline = null;
        if (TryEnd(Finished))
        {
            result.Resolve();
        }
    }

    public bool Cancel()
    {
        if (!TryEnd(Cancelled))
        {
            return false;
        }

        result.Reject(new OperationCanceledException(CancellationToken.None));
        return true;
    }

    private void FireAfter(TimeSpan time, TimeProvider? timeProvider)
    {
        // On a frame clock even zero waits for a tick. A method that awaited such delays in a loop would otherwise never let its frame end.
        if (time == TimeSpan.Zero && timeProvider is not FrameClock)
        {
            Fire();
            return;
        }

        var timeline = timeProvider is FrameClock clock ? clock.Time : timeProvider as Timeline;
        if (timeline is null)
        {
            CreateTimer(time, timeProvider ?? TimeProvider.System);
            return;
        }

        _timeline = timeline;
        timeline.Set(this, time);
    }

    private void CreateTimer(TimeSpan time, TimeProvider timeProvider)
    {
        try
        {
            _timer = timeProvider.CreateTimer(static delay => ((DelayAlarm)delay!).Fire(), this, time, Timeout.InfiniteTimeSpan);
        }
        catch (Exception error)
        {
            if (TryEnd(Finished))
            {
                result.Reject(error);
            }
            else
            {
                Work.Report(error);
            }
        }
    }

    private void OnTokenCancelled()
    {
        // Ending clears the field.
        var cancelled = _token;
        if (TryEnd(Cancelled))
        {
            RejectFor(cancelled);
        }
    }

    /// <summary>
    /// An exception costs more than all the rest of a delay, and one token often cancels thousands. So delays that the same token
    /// cancels share one exception.
    /// </summary>
    private void RejectFor(CancellationToken cancelled)
    {
        var latest = t_latestCancelled ??= new(null!);
        if (latest.TryGetTarget(out var earlier) && ((OperationCanceledException)earlier.Reason).CancellationToken == cancelled)
        {
            result.Resolve(earlier);
            return;
        }

        result.Reject(new OperationCanceledException(cancelled));
        latest.SetTarget(result.Promise);
    }

    /// <summary>True for the first caller, who must then settle the promise.</summary>
    private bool TryEnd(int ending)
    {
        var state = Volatile.Read(ref _state);
        while (state is Starting or Waiting)
        {
            var found = Interlocked.CompareExchange(ref _state, ending, state);
            if (found == state)
            {
                if (state == Waiting)
                {
                    LetGo();
                }

                return true;
            }

            state = found;
        }

        return false;
    }

    /// <summary>Also clears the fields, as the promise keeps this object alive for as long as anyone holds it.</summary>
    private void LetGo()
    {
        ClockRegistrations.Release(_registration);
        _timeline?.Unset(this);
        if (_timer is not null)
        {
            Work.CleanUp(static timer => timer.Dispose(), _timer);
        }

        _registration = default;
        _timeline = null;
        _timer = null;
        _token = default;
    }
}
