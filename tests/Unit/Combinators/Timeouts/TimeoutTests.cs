using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class TimeoutTests : OathTest
{
    private readonly Deferred<int> _work = Promise.WithResolvers<int>();
    private CancellationToken _given;

    [Fact]
    public void TheTimeRunsOut_Rejects_CancelsTheToken_AndALateFailureIsNotReported()
    {
        Enter();
        using var log = new RejectionLog(Error);
        Promise[] results = [Oath.Timeout(_work.Promise, Second, Time), Oath.Timeout(Work, Second, Time)];
        var outcomes = Promise.AllSettled(results);
        Advance(Second - TimeSpan.FromMilliseconds(1));
        results.ShouldAllBe(result => result.State == PromiseState.Pending);
        _given.IsCancellationRequested.ShouldBeFalse();
        Advance(TimeSpan.FromMilliseconds(1));
        _work.Reject(Error);

        Assert.All(ValueOf(outcomes), outcome => outcome.Reason.ShouldBeOfType<TimeoutException>().Message.ShouldContain("00:00:01"));
        (_given.IsCancellationRequested, Time.LiveTimers).ShouldBe((true, 0));
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void TheWorkFinishesFirst_TheTimerIsGoneBeforeAnyHandlerRuns()
    {
        Enter();
        var both = Promise.All(Oath.Timeout(_work.Promise, Second, Time), Oath.Timeout(Work, Second, Time));
        var timers = both.Then(_ => Time.LiveTimers);
        Time.LiveTimers.ShouldBe(2);
        _work.Resolve(7);

        ValueOf(timers).ShouldBe(0);
        both.Value.ShouldBe([7, 7]);
        _given.IsCancellationRequested.ShouldBeFalse();
    }

    [Fact]
    public void TheWorkFinishesInTimeButTheLoopIsLate_TheWorkWins()
    {
        Enter();
        var result = Oath.Timeout(Work, Second, Time);
        _work.Resolve(7);
        Time.Advance(Second);

        ValueOf(result).ShouldBe(7);
    }

    [Fact]
    public void APromiseSettledAlready_WinsEvenWithNoTime_AndNeedsNoTimer()
    {
        Oath.Timeout(Promise.Resolve(1), TimeSpan.Zero, Time).Value.ShouldBe(1);
        Time.Waits.ShouldBeEmpty();
    }

    [Fact]
    public void NoTime_RejectsAndReleasesATimerThatFiredAsItWasMade()
    {
        Enter();
        ReasonOf(Oath.Timeout(Never(), TimeSpan.Zero, Time)).ShouldBeOfType<TimeoutException>();
        ReasonOf(Oath.Timeout(Work, TimeSpan.Zero, Time)).ShouldBeOfType<TimeoutException>();
        (Time.LiveTimers, _given.IsCancellationRequested).ShouldBe((0, true));
    }

    [Fact]
    public void WorkThatThrows_RejectsAndReleasesTheTimer()
    {
        Enter();
        ReasonOf(Oath.Timeout(_ => throw Error, Second, Time)).ShouldBeSameAs(Error);
        Time.LiveTimers.ShouldBe(0);
    }

    [Fact]
    public void WorkThatBlocks_SeesItsTokenCancelled()
    {
        Enter();
        var result = Oath.Timeout(
            token =>
            {
                Time.Advance(Second);
                token.ThrowIfCancellationRequested();
            },
            Second,
            Time);

        ReasonOf(result).ShouldBeOfType<TimeoutException>();
    }

    [Fact]
    public void ACancellablePromise_IsCancelledOnlyIfTheWorkReturnedIt()
    {
        Enter();
        var (given, returned) = (Oath.Delay(Second * 2, Time), Oath.Delay(Second * 2, Time));
        Promise.AllSettled(Oath.Timeout(given, Second, Time), Oath.Timeout(_ => returned, Second, Time));
        Advance(Second);

        given.IsCancelled.ShouldBeFalse();
        returned.Reason.ShouldBeOfType<OperationCanceledException>();
    }

    [Fact]
    public void ACallbackOfTheTokenThrows_NothingIsThrownAtTheTimer()
    {
        Enter();
        var result = Oath.Timeout(Work, Second, Time);
        result.Catch(_ => { });
        _given.Register(() => throw Error);
        Time.Advance(Second);

        result.Reason.ShouldBeOfType<TimeoutException>();
    }

    [Fact]
    public void TheCallersToken_CancelsAndIsNoTimeout()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var result = Oath.Timeout(Work, Second, Time, source.Token);
        source.Cancel();

        result.Reason.ShouldBeOfType<OperationCanceledException>();
        (_given.IsCancellationRequested, Time.LiveTimers).ShouldBe((true, 0));
        Oath.Timeout(_ => _work.Resolve(1), Second, Time, source.Token).Reason.ShouldBeOfType<OperationCanceledException>();
        _work.Promise.State.ShouldBe(PromiseState.Pending);
    }

    [Fact]
    public void OfAPromise_TheTokenEndsTheWait_ButNotThePromise()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var given = Oath.Delay(Timeout.InfiniteTimeSpan);
        var waits = new List<Promise> { Oath.Timeout(given, Second, Time, source.Token), Oath.Timeout(_work.Promise, Second * 3600, source.Token) };
        source.Cancel();
        waits.Add(Oath.Timeout(given, Second, Time, source.Token));

        Assert.All(waits, wait => wait.Reason.ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(source.Token));
        (given.State, Time.LiveTimers).ShouldBe((PromiseState.Pending, 0));
    }

    [Fact]
    public void BadArguments_ThrowAtTheCall()
    {
        ShouldRefuse<ArgumentOutOfRangeException>("time", () => Oath.Timeout(Never(), -Second));
        ShouldRefuse<ArgumentOutOfRangeException>("time", () => Oath.Timeout(Work, TimeSpan.MaxValue));
        ShouldRefuse<ArgumentNullException>("promise", () => Oath.Timeout((Promise<int>)null, Second));
        ShouldRefuse<ArgumentNullException>("promise", () => Oath.Timeout((Promise)null, Second));
        ShouldRefuse<ArgumentNullException>("work", () => Oath.Timeout(work: null, Second));
        ShouldRefuse<ArgumentNullException>("work", () => Oath.Timeout((Action<CancellationToken>)null, Second));
    }

    private Promise<int> Work(CancellationToken token)
    {
        _given = token;
        return _work.Promise;
    }
}
