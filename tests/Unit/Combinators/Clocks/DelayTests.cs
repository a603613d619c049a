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
}
