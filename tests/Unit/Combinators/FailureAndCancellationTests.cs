using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>Every combinator that can be cancelled, crossed with a failure just before and just after that. No job runs between the two.</summary>
public class FailureAndCancellationTests : OathTest
{
    // Each waits for the work that it is given. Those that give their work a token pass it on.
    private static readonly Dictionary<string, Func<Func<CancellationToken, Promise>, CancellationToken, Promise>> Calls = new()
    {
        ["MapLimit"] = (work, token) => Oath.MapLimit([1, 2], 2, (item, given) => item == 1 ? work(given) : Until(Never(), given), token),
        ["RateLimit"] = (work, token) => Oath.RateLimit(2, [() => work(token), () => Until(Never(), token)], token: token),
        ["RateLimit that aborts"] = (work, token) => Oath.RateLimit(1, [() => work(token)], rejectShouldAbort: true, token),
        ["Sequence"] = (work, token) => Oath.Sequence([() => work(token)], token),
        ["Retry's last attempt"] = (work, token) => Oath.Retry((_, given) => work(given), 1, token),
        ["Retry's first attempt"] = (work, token) => Oath.Retry((_, given) => work(given), 3, token),
        ["Timeout of work"] = (work, token) => Oath.Timeout(work, Timeout.InfiniteTimeSpan, token),
        ["Timeout of a promise"] = (work, token) => Until(work(token), token),
        ["cancellable work"] = (work, token) => new CancellablePromise(work, token),
        ["a resolver's result"] = (work, token) => new CancellablePromise((_, _, _) => work(token), token),
        ["a scope"] = (work, token) => PromiseScope.Run(scope => scope.Start(work), token),
        ["MapStream"] = (work, token) => Read(Oath.MapStream([1], 1, (_, given) => Promise.Cast(work(given)), token)),
        ["MapStreamUnordered"] = (work, token) => Read(Oath.MapStreamUnordered([1], 1, (_, given) => Promise.Cast(work(given)), token)),
    };

    private readonly Deferred _work = Promise.WithResolvers();

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void FailsThenIsCancelled_TheFailureIsTheReasonOrIsReported(string name)
    {
        Enter();
        TimesSeen(Calls[name]).ShouldBe(1);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void FailsThenIsCancelled_InsideAnyCallThatStartsIt_TheFailureIsSeen(string name)
    {
        Enter();

        // Timeout of a promise is given a call that is under way. For it, that call's promise is rejected after the cancellation.
        var outers = Calls.Keys.Except(["Timeout of a promise"]);
        outers.Where(outer => TimesSeen((work, token) => Calls[outer](given => Calls[name](work, given), token)) == 0).ShouldBeEmpty();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void IsCancelledThenFails_TheCancellationIsTheReason_AndOnlyAnOwnerReportsTheFailure(string name)
    {
        Enter();
        using var log = new RejectionLog(Error);
        using var source = new CancellationTokenSource();
        var result = Calls[name](_ => _work.Promise, source.Token);
        Loop.RunUntilIdle();
        source.Cancel();
        _work.Reject(Error);

        ReasonOf(result).ShouldBeAssignableTo<OperationCanceledException>();
        log.Unhandled.Count.ShouldBe(name is "a scope" or "MapStream" or "MapStreamUnordered" ? 1 : 0);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void InAScope_AFailureOfWorkThatOathStarted_IsSeenOnce_WhicheverComesFirst(string name)
    {
        Enter();
        var startsWork = name is not ("Timeout of a promise" or "a resolver's result");
        foreach (var failsFirst in new[] { true, false })
        {
            using var log = new RejectionLog(Error);
            var work = Promise.WithResolvers();
            PromiseScope scope = null;
            var result = PromiseScope.Run(given =>
            {
                scope = given;
                scope.Start(token => Calls[name](_ => work.Promise, token));
                return Promise.Resolve();
            });
            Loop.RunUntilIdle();
            Action[] steps = [() => work.Reject(Error), scope.Cancel];
            Array.ForEach(failsFirst ? steps : [steps[1], steps[0]], step => step());

            var isTheReason = ValueOf(Oath.Always(result)).IsRejected && result.Reason == Error;
            (log.Unhandled.Count + (isTheReason ? 1 : 0)).ShouldBe(failsFirst || startsWork ? 1 : 0, $"fails first: {failsFirst}");
        }
    }

    [Theory]
    [InlineData("MapLimit")]
    [InlineData("Timeout of work")]
    [InlineData("cancellable work")]
    public void WorkThatFailsForBeingCancelled_IsNotReported(string name)
    {
        Enter();
        using var log = new RejectionLog(Error);
        using var source = new CancellationTokenSource();
        var result = Calls[name](
            token =>
            {
                token.Register(() => _work.Reject(Error));
                return _work.Promise;
            },
            source.Token);
        source.Cancel();

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void RateLimit_AFailureThatWasCollected_IsReportedIfNobodyGetsTheOutcomes()
    {
        Enter();
        using var log = new RejectionLog(Error);
        using var source = new CancellationTokenSource();
        var result = Oath.RateLimit(1, [() => Promise.Reject<int>(Error), Never], token: source.Token);
        StateOf(result).ShouldBe(PromiseState.Pending);
        source.Cancel();

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
        log.Unhandled.ShouldHaveSingleItem();
    }

    [Fact]
    public void Retry_CancelledWhileItWaits_DoesNotReportTheFailureThatItChoseToRetry()
    {
        Enter();
        using var log = new RejectionLog(Error);
        using var source = new CancellationTokenSource();
        var result = Oath.Retry(_ => Promise.Reject(Error), 2, new() { Delay = Second }, Time, source.Token);
        StateOf(result).ShouldBe(PromiseState.Pending);
        source.Cancel();

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void Retry_CancelledWhileItRefusesAFailure_ReportsThat()
    {
        Enter();
        using var log = new RejectionLog(Error);
        using var source = new CancellationTokenSource();
        bool CancelAndRefuse(Exception reason)
        {
            source.Cancel();
            return false;
        }

        var result = Oath.Retry(_ => Promise.Reject(Error), 2, new() { ShouldRetry = CancelAndRefuse }, Time, source.Token);

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
        log.Unhandled.ShouldHaveSingleItem();
    }

    [Fact]
    public void Retry_AReasonMadeOnlyOfCancellations_IsNotRetried_UnlessOneWasATimeOut()
    {
        Enter();
        int AttemptsFor(params Exception[] reasons)
        {
            var attempts = 0;
            ReasonOf(Oath.Retry(attempt => Promise.Any(reasons.Select(Promise.Reject)).Finally(() => attempts = attempt), 2));
            return attempts;
        }

        AttemptsFor(new OperationCanceledException(), new TaskCanceledException()).ShouldBe(1);
        AttemptsFor(new OperationCanceledException(), new TaskCanceledException("slow", new TimeoutException())).ShouldBe(2);
        AttemptsFor(new OperationCanceledException(), Error).ShouldBe(2);
    }

    private static Promise Until(Promise promise, CancellationToken token) => Oath.Timeout(promise, Timeout.InfiniteTimeSpan, token);

    private static Promise<int> Read(IAsyncEnumerable<object> stream) => stream.CountAsync().ToPromise();

    /// <summary>Fails the work of a call and cancels it, and counts how often the failure is its reason or is reported.</summary>
    private int TimesSeen(Func<Func<CancellationToken, Promise>, CancellationToken, Promise> call)
    {
        using var log = new RejectionLog(Error);
        using var source = new CancellationTokenSource();
        var work = Promise.WithResolvers();
        var result = call(_ => work.Promise, source.Token);
        Loop.RunUntilIdle();
        work.Reject(Error);
        source.Cancel();

        var isTheReason = ReasonOf(result) == Error;
        return log.Unhandled.Count + (isTheReason ? 1 : 0);
    }
}
