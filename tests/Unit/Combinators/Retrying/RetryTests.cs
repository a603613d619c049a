using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class RetryTests : OathTest
{
    private readonly List<int> _attempts = [];

    [Fact]
    public void CountsFromOne_AndStopsAtTheFirstSuccess_WithNoFailureReported()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var result = Oath.Retry(n => Note(n) switch { 1 => throw Error, 2 => Promise.Reject<int>(OtherError), _ => Promise.Resolve(n) }, 5, timeProvider: Time);
        _attempts.ShouldBe([1]);

        ValueOf(result).ShouldBe(3);
        _attempts.ShouldBe([1, 2, 3]);
        log.Unhandled.ShouldBeEmpty();
        Time.Waits.ShouldBeEmpty();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void EveryAttemptFails_RejectsWithTheLastReason(int attempts)
    {
        Enter();
        ReasonOf(Oath.Retry(Fail, attempts)).Message.ShouldBe($"attempt {attempts}");
        _attempts.Count.ShouldBe(attempts);
    }

    [Fact]
    public void Waits_GrowByTheFactorUpToTheLongest_AndNoneFollowsTheLastAttempt()
    {
        Enter();
        var result = Oath.Retry(Fail, 5, new() { Delay = Second, Factor = 3, MaxDelay = Second * 10 }, Time);
        result.Catch(_ => { });
        Advance(Second - TimeSpan.FromMilliseconds(1));
        _attempts.ShouldBe([1]);

        WaitsOf(result).ShouldBe([1, 3, 9, 10]);
        Time.LiveTimers.ShouldBe(0);
    }

    [Fact]
    public void WithATimeOutInside_EachAttemptHasItsOwn_AndTheWaitsComeBetween() => VirtualTime.Run(async time =>
    {
        var (start, startedAt) = (time.GetUtcNow(), new List<double>());
        Promise Hang(CancellationToken token)
        {
            startedAt.Add((time.GetUtcNow() - start).TotalSeconds);
            return Oath.Delay(Timeout.InfiniteTimeSpan, token);
        }

        var outcome = await Oath.Always(Oath.Retry(_ => Oath.Timeout(Hang, Second * 10, time), 3, new() { Delay = Second }, time));

        outcome.Reason.ShouldBeOfType<TimeoutException>();
        startedAt.ShouldBe([0, 11, 23]);
    });

    [Fact]
    public void Waits_DoubleByDefault_AndNeverOverflow()
    {
        Enter();
        var waits = WaitsOf(Oath.Retry(Fail, 1100, new() { Delay = Second }, Time));

        waits[..3].ShouldBe([1, 2, 4]);
        waits[^1].ShouldBe((uint.MaxValue - 1) / 1000.0, 0.001);
        ReasonOf(Oath.Retry(Fail, 1100, new() { Delay = TimeSpan.Zero }, Time)).Message.ShouldBe("attempt 1100");
    }

    [Fact]
    public void Jitter_CutsOffUpToItsShare()
    {
        Enter();
        var waits = WaitsOf(Oath.Retry(Fail, 500, new() { Delay = Second * 8, Factor = 1, Jitter = 0.5 }, Time));

        waits.Min().ShouldBeInRange(4, 5);
        waits.Max().ShouldBeInRange(7, 8);
    }

    [Fact]
    public void ShouldRetry_SaysNoOrThrows_Rejects()
    {
        Enter();
        ReasonOf(Oath.Retry(Fail, 5, new() { ShouldRetry = reason => reason.Message == "attempt 1" })).Message.ShouldBe("attempt 2");
        ReasonOf(Oath.Retry(Fail, 5, new() { ShouldRetry = _ => throw Error })).ShouldBeSameAs(Error);
        _attempts.ShouldBe([1, 2, 1]);
    }

    [Theory]
    [InlineData(false, false, 1)]
    [InlineData(true, false, 3)]
    [InlineData(false, true, 3)]
    public void ACancelledAttempt_IsRetriedOnlyIfItTimedOutOrTheOptionsSaySo(bool timedOut, bool retryAll, int expected)
    {
        Enter();
        var reason = new TaskCanceledException("", timedOut ? new TimeoutException() : null);
        var result = Oath.Retry(n => Note(n) > 0 ? throw reason : n, 3, new() { ShouldRetry = retryAll ? _ => true : null });

        ReasonOf(result).ShouldBeSameAs(reason);
        _attempts.Count.ShouldBe(expected);
    }

    [Fact]
    public void TheToken_DuringAWait_RejectsAndReleasesTheTimer()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var result = Oath.Retry(Fail, 3, new() { Delay = Second }, Time, source.Token);
        Loop.RunUntilIdle();
        source.Cancel();

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(source.Token);
        (Time.LiveTimers, _attempts.Count).ShouldBe((0, 1));
    }

    [Fact]
    public void TheToken_JustAfterAWaitOrBeforeTheCall_StartsNoAttempt()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var result = Oath.Retry(Fail, 3, new() { Delay = Second }, Time, source.Token);
        Loop.RunUntilIdle();
        Time.Advance(Second);
        source.Cancel();

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
        ReasonOf(Oath.Retry(Fail, 3, token: source.Token)).ShouldBeOfType<OperationCanceledException>();
        _attempts.ShouldBe([1]);
    }

    [Fact]
    public void TheToken_DuringAnAttempt_RejectsWithoutWaitingForIt()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var (attempt, asked) = (Promise.WithResolvers(), false);
        var result = Oath.Retry(_ => attempt.Promise, 3, new() { ShouldRetry = _ => asked = true }, token: source.Token);
        source.Cancel();

        result.Reason.ShouldBeOfType<OperationCanceledException>();
        attempt.Reject(Error);
        Loop.RunUntilIdle();
        asked.ShouldBeFalse();
    }

    [Fact]
    public void AnAttemptThatTakesAToken_IsGivenTheCallers()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var given = new List<CancellationToken>();
        var result = Oath.Retry(
            (n, token) =>
            {
                given.Add(token);
                return n == 1 ? Fail(n) : Oath.Delay(Second, Time, token);
            },
            3,
            source.Token);
        Loop.RunUntilIdle();
        source.Cancel();

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
        given.ShouldBe([source.Token, source.Token]);
        Time.LiveTimers.ShouldBe(0);
    }

    [Fact]
    public void OnRetry_IsCalledBeforeEachWait_AndNotAfterTheLastAttemptOrARefusal()
    {
        Enter();
        var calls = new List<string>();
        var options = new RetryOptions { Delay = Second, OnRetry = (n, reason, wait) => calls.Add($"{n}, {reason.Message}, {wait.Seconds}, {Time.LiveTimers}") };
        WaitsOf(Oath.Retry(Fail, 3, options, Time));
        options.ShouldRetry = _ => false;
        ReasonOf(Oath.Retry(Fail, 3, options, Time));
        ReasonOf(Oath.Retry(Fail, 2, new() { OnRetry = options.OnRetry }));

        calls.ShouldBe(["1, attempt 1, 1, 0", "2, attempt 2, 2, 0", "1, attempt 1, 0, 0"]);
    }

    [Fact]
    public void DelayFor_ChoosesTheWait_WhateverTheLongest_AndNullMeansTheBackOff()
    {
        Enter();
        var told = new List<double>();
        var options = new RetryOptions
        {
            Delay = Second,
            MaxDelay = Second * 10,
            DelayFor = (n, reason) => (n, reason.Message) is (2, "attempt 2") ? Second * 60 : null,
            OnRetry = (_, _, wait) => told.Add(wait.TotalSeconds),
        };

        WaitsOf(Oath.Retry(Fail, 4, options, Time)).ShouldBe([1, 60, 4]);
        told.ShouldBe([1, 60, 4]);
    }

    [Fact]
    public void AHookThatThrowsOrAWaitOutOfRange_Rejects_AndAnAsyncOnRetryIsRefused()
    {
        Enter();
        ReasonOf(Oath.Retry(Fail, 2, new() { OnRetry = (_, _, _) => throw Error })).ShouldBeSameAs(Error);
        ReasonOf(Oath.Retry(Fail, 2, new() { DelayFor = (_, _) => throw Error })).ShouldBeSameAs(Error);
        var complaint = ReasonOf(Oath.Retry(Fail, 2, new() { DelayFor = (_, _) => -Second })).ShouldBeOfType<ArgumentOutOfRangeException>();
        (complaint.Message[..8], complaint.InnerException.Message).ShouldBe(("DelayFor", "attempt 1"));
        var mixed = new RetryOptions { OnRetry = (_, _, _) => { } };
        mixed.OnRetry += async (_, _, _) => await Task.Yield();
        Should.Throw<ArgumentException>(() => Oath.Retry(Fail, 2, mixed)).Message.ShouldContain("OnRetry is async void");
        ShouldRefuse<ArgumentException>("options", () => Oath.Retry(Fail, 2, new() { OnRetry = async (_, _, _) => await Task.Yield() }));
        ShouldRefuse<ArgumentNullException>("work", () => Oath.Retry((Func<int, CancellationToken, Task>)null, 2));
        _attempts.ShouldBe([1, 1, 1]);
    }

    [Fact]
    public void Options_ChangedLater_DoNotChangeTheRetry()
    {
        Enter();
        var options = new RetryOptions { Delay = Second };
        var result = Oath.Retry(Fail, 2, options, Time);
        options.Delay = Second * 9;

        WaitsOf(result).ShouldBe([1]);
    }

    [Fact]
    public void OnThePool_ALaterAttemptMayBlock_AsTheFirstMay() => Threads.Run(() =>
    {
        var result = Oath.Retry(n => Never().Get(TimeSpan.Zero), 2);

        Should.Throw<TimeoutException>(() => result.Get(Threads.Patience));
        result.Reason.ShouldBeOfType<TimeoutException>();
    });

    [Fact]
    public void AProviderThatThrows_Rejects()
    {
        Enter();
        Time.Failure = Error;

        ReasonOf(Oath.Retry(Fail, 2, new() { Delay = Second }, Time)).ShouldBeSameAs(Error);
    }

    [Fact]
    public void BadArguments_ThrowAtTheCall()
    {
        (string Name, RetryOptions Options)[] bad =
        [
            ("Delay", new() { Delay = Timeout.InfiniteTimeSpan }), ("Delay", new() { Delay = TimeSpan.MaxValue }), ("MaxDelay", new() { MaxDelay = -Second }),
            ("Factor", new() { Factor = 0.9 }), ("Factor", new() { Factor = double.NaN }),
            ("Jitter", new() { Jitter = -0.1 }), ("Jitter", new() { Jitter = 1.1 }), ("Jitter", new() { Jitter = double.NaN }),
        ];

        Assert.All(bad, row => Assert.Throws<ArgumentOutOfRangeException>("options", () => Oath.Retry(Fail, 1, row.Options)).Message.ShouldStartWith(row.Name));
        ShouldRefuse<ArgumentOutOfRangeException>("attempts", () => Oath.Retry(Fail, 0));
        ShouldRefuse<ArgumentNullException>("work", () => Oath.Retry(null, 1));
        _attempts.ShouldBeEmpty();
        PromiseLoop.Run(() => Oath.Retry(n => n, 1, new() { Jitter = 1, MaxDelay = TimeSpan.Zero })).ShouldBe(1);
    }

    private int Note(int attempt)
    {
        _attempts.Add(attempt);
        return attempt;
    }

    private Promise<int> Fail(int attempt) => Promise.Reject<int>(new IOException($"attempt {Note(attempt)}"));

    /// <summary>Runs a retry that fails to its end, and gives its waits in seconds.</summary>
    private double[] WaitsOf(Promise result)
    {
        result.Catch(_ => { });
        while (StateOf(result) == PromiseState.Pending)
        {
            Time.LiveTimers.ShouldBe(1);
            Time.Advance(Time.Waits[^1] + Second);
        }

        return [.. Time.Waits.Select(wait => wait.TotalSeconds)];
    }
}
