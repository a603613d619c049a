using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class DelayTests : OathTest
{
    [Fact]
    public void FulfilsWhenTheTimeIsUp_AndReleasesItsTimer()
    {
        Enter();
        var delay = Oath.Delay(Second, Time);
        Advance(Second - TimeSpan.FromMilliseconds(1));
        (delay.State, Time.LiveTimers).ShouldBe((PromiseState.Pending, 1));
        Time.Advance(TimeSpan.FromMilliseconds(1));

        (delay.State, Time.LiveTimers, delay.Cancel()).ShouldBe((PromiseState.Fulfilled, 0, false));
    }

    [Fact]
    public void Cancelling_RejectsAndReleasesTheTimer()
    {
        using var source = new CancellationTokenSource();
        CancellablePromise[] delays = [Oath.Delay(Second, Time), Oath.Delay(Second, Time, source.Token), Oath.Delay(TimeSpan.FromHours(1), source.Token)];
        delays[0].Cancel();
        source.Cancel();

        delays.ShouldAllBe(delay => delay.IsCancelled && delay.Reason is OperationCanceledException);
        Time.LiveTimers.ShouldBe(0);
    }

    [Fact]
    public void EachCancelledDelay_NamesItsOwnToken()
    {
        using var first = new CancellationTokenSource();
        using var second = new CancellationTokenSource();
        var clock = new FrameClock();
        CancellationToken[] tokens = [first.Token, second.Token, first.Token, second.Token];
        var delays = tokens.Select(token => Oath.Delay(Second, clock, token)).ToList();

        first.Cancel();
        second.Cancel();
        delays.Add(Oath.Delay(Second, clock, first.Token));
        clock.Tick(Second);

        delays.Select(delay => delay.Reason.ShouldBeOfType<OperationCanceledException>().CancellationToken).ShouldBe([.. tokens, first.Token]);
        delays.ShouldAllBe(delay => delay.IsCancelled && !delay.Cancel());
    }

    [Fact]
    public void OnAFrameClock_ItTakesItsTurnAmongTheTimers()
    {
        var (clock, seen) = (new FrameClock(), new List<PromiseState>());
        Promise delay = null;
        clock.CreateTimer(_ => seen.Add(delay.State), null, Second, Timeout.InfiniteTimeSpan);
        delay = Oath.Delay(Second, clock);
        clock.CreateTimer(_ => seen.Add(delay.State), null, Second, Timeout.InfiniteTimeSpan);

        clock.Tick(Second);

        seen.ShouldBe([PromiseState.Pending, PromiseState.Fulfilled]);
    }

    [Fact]
    public void ARetryWithNoDelay_NeedsNoTickOfAFrameClock()
    {
        Enter();

        ValueOf(Oath.Retry(attempt => attempt < 3 ? throw Error : attempt, 3, new RetryOptions(), new FrameClock())).ShouldBe(3);
    }

    [Fact]
    public void AProviderThatFiresInsideCreateTimer_StillHasItsTimerReleased()
    {
        var provider = new EagerProvider(Time);

        Oath.Delay(Second, provider).State.ShouldBe(PromiseState.Fulfilled);

        (Time.Waits.Count, Time.LiveTimers).ShouldBe((1, 0));
    }

    [Fact]
    public void ZeroInfiniteAndCancelledAlready_NeedNoTimer()
    {
        Oath.Delay(TimeSpan.Zero, Time).State.ShouldBe(PromiseState.Fulfilled);
        Oath.Delay(Timeout.InfiniteTimeSpan, Time).State.ShouldBe(PromiseState.Pending);
        Oath.Delay(Second, Time, new CancellationToken(true)).IsCancelled.ShouldBeTrue();
        Time.Waits.ShouldBeEmpty();
    }

    [Fact]
    public void OnTheSystemClock_FulfilsThoughOnlyItsHandlerIsHeld() => Threads.Run(() =>
    {
        var done = Oath.Delay(TimeSpan.FromMilliseconds(20)).Then(() => 1);
        Heap.Collect();

        done.Get(Threads.Patience).ShouldBe(1);
    });

    [Fact]
    public void AProviderThatThrows_Rejects()
    {
        Enter();
        Time.Failure = Error;

        ReasonOf(Oath.Delay(Second, Time)).ShouldBeSameAs(Error);
    }

    [Fact]
    public void ATimeThatNoTimerTakes_ThrowsAtTheCall()
    {
        var longest = TimeSpan.FromMilliseconds(uint.MaxValue - 1);

        Oath.Delay(longest).Cancel().ShouldBeTrue();
        ShouldRefuse<ArgumentOutOfRangeException>("time", () => Oath.Delay(longest + TimeSpan.FromTicks(1)));
        ShouldRefuse<ArgumentOutOfRangeException>("time", () => Oath.Delay(TimeSpan.FromTicks(-1)));
    }

    private sealed class EagerProvider(TimeProvider inner) : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            callback(state);
            return inner.CreateTimer(callback, state, dueTime, period);
        }
    }
}
