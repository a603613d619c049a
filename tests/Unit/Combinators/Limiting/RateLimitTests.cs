using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class RateLimitTests : OathTest
{
    private readonly List<int> _started = [];
    private readonly Deferred<int>[] _work = Pending(4);

    private IEnumerable<Func<Promise<int>>> Closures => _work.Select((work, index) => new Func<Promise<int>>(() =>
    {
        _started.Add(index);
        return work.Promise;
    }));

    [Fact]
    public void RateLimit_StartsInInputOrderAsSlotsComeFree_AndGivesEveryOutcome()
    {
        Enter();
        using var log = new RejectionLog(Error);
        var result = Oath.RateLimit(2, Closures);
        StartedShouldBe(0, 1);
        _work[1].Reject(Error);
        StartedShouldBe(0, 1, 2);
        _work[2].Resolve(2);
        _work[3].Resolve(3);
        StateOf(result).ShouldBe(PromiseState.Pending);
        _work[0].Resolve(0);

        ValueOf(result).ShouldBe([Settlement.Fulfilled(0), Settlement.Rejected<int>(Error), Settlement.Fulfilled(2), Settlement.Fulfilled(3)]);
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void RateLimit_WithAbortAndTheFirstClosureFailsAtOnce_StartsNoOther()
    {
        Enter();
        _work[0].Reject(Error);

        ReasonOf(Oath.RateLimit(2, Closures, rejectShouldAbort: true)).ShouldBeSameAs(Error);
        StartedShouldBe(0);
    }

    [Fact]
    public void RateLimit_WithAbort_RejectsAtOnce_AndLaterFailuresAreNotReported()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var result = Oath.RateLimit(3, Closures, rejectShouldAbort: true);
        _work[1].Reject(Error);

        ReasonOf(result).ShouldBeSameAs(Error);
        _work[0].Resolve(0);
        _work[2].Reject(OtherError);
        StartedShouldBe(0, 1, 2);
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void RateLimit_AClosureThrows_CountsAsRejectedAndFreesItsSlot()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var typed = Oath.RateLimit(1, () => throw Error, () => Promise.Reject<int>(OtherError), () => Promise.Resolve(1));
        var plain = Oath.RateLimit(1, () => throw Error, () => Promise.Resolve());

        ValueOf(typed).ShouldBe([Settlement.Rejected<int>(Error), Settlement.Rejected<int>(OtherError), Settlement.Fulfilled(1)]);
        ValueOf(plain).ShouldBe([Settlement.Rejected(Error), Settlement.Fulfilled()]);
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void RateLimit_ReportsProgressForFailuresToo()
    {
        Enter();
        var reports = new List<WorkProgress>();
        Oath.RateLimit(4, Closures.ToList(), progress: new Reporter<WorkProgress>(reports.Add));
        _work[3].Reject(Error);
        _work[0].Resolve(0);

        Loop.RunUntilIdle();
        reports.ShouldBe([new(1, 4), new(2, 4)]);
    }

    [Fact]
    public void EmptySingleDuplicateAndNullPromiseInputs()
    {
        Enter();
        var calls = 0;
        Func<Promise<int>> next = () => Promise.Resolve(++calls);

        ValueOf(Oath.RateLimit<int>(1)).ShouldBeEmpty();
        ValueOf(Oath.Sequence<int>()).ShouldBeEmpty();
        ValueOf(Oath.RateLimit(int.MaxValue, next)).ShouldBe([Settlement.Fulfilled(1)]);
        ValueOf(Oath.Sequence(next, next, () => null)).ShouldBe([2, 3, 0]);
    }

    [Fact]
    public void ANullClosureOrAnEnumeratorThatThrows_RejectsEvenWithoutAbort()
    {
        Enter();
        ReasonOf(Oath.RateLimit(2, Never, null)).ShouldBeOfType<ArgumentException>().Message.ShouldContain("index 1");
        ReasonOf(Oath.RateLimit(2, ThenThrow(Never))).ShouldBeSameAs(Error);
    }

    [Fact]
    public void TheToken_RejectsAtOnce_AndNothingMoreStarts()
    {
        Enter();
        using var source = new CancellationTokenSource();
        Promise[] results = [Oath.RateLimit(1, Closures, token: source.Token), Oath.Sequence(Closures, source.Token)];
        source.Cancel();
        _work[0].Resolve(0);

        Assert.All(results, result => result.Reason.ShouldBeOfType<OperationCanceledException>());
        StartedShouldBe(0, 0);
    }

    [Fact]
    public void TheToken_CancelledButItsCallbacksHaveNotReachedUs_NothingMoreStarts()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var result = Oath.RateLimit(1, Closures, token: source.Token);
        source.Token.Register(() =>
        {
            _work[0].Resolve(0);
            Loop.RunUntilIdle();
        });
        source.Cancel();

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
        StartedShouldBe(0);
    }

    [Fact]
    public void Sequence_RunsOneAtATime_AndStopsAtAFailure()
    {
        Enter();
        var result = Oath.Sequence(Closures);
        StartedShouldBe(0);
        _work[0].Resolve(0);
        StartedShouldBe(0, 1);
        _work[1].Reject(Error);

        ReasonOf(result).ShouldBeSameAs(Error);
        StartedShouldBe(0, 1);
    }

    [Fact]
    public void Sequence_OfPlainValuesOrOfNone_RunsInOrderAndStopsAtAFailure()
    {
        Enter();
        var ran = new List<int>();
        Promise Step(int n) => Promise.Try(() => ran.Add(n));

        StateOf(Oath.Sequence(() => Step(1), () => Step(2))).ShouldBe(PromiseState.Fulfilled);
        ReasonOf(Oath.Sequence(new Func<int>[] { () => throw Error, () => (int)Step(3).State })).ShouldBeSameAs(Error);
        ran.ShouldBe([1, 2]);
    }

    [Fact]
    public void BadArguments_ThrowAtTheCall()
    {
        ShouldRefuse<ArgumentOutOfRangeException>("limit", () => Oath.RateLimit(0, Closures));
        ShouldRefuse<ArgumentNullException>("closures", () => Oath.RateLimit<int>(1, null));
        ShouldRefuse<ArgumentNullException>("closures", () => Oath.Sequence<int>(null));
        _started.ShouldBeEmpty();
    }

    private void StartedShouldBe(params int[] expected)
    {
        Loop.RunUntilIdle();
        _started.ShouldBe(expected);
    }
}
