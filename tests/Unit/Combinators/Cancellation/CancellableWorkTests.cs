using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class CancellableWorkTests : OathTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Cancelling_ReachesTheWorksToken_AndDoesNotWaitForTheWork(bool byToken)
    {
        Enter();
        using var source = new CancellationTokenSource();
        CancellationToken given = default;
        var promise = new CancellablePromise<int>(
            token =>
            {
                given = token;
                return Never();
            },
            source.Token);
        given.IsCancellationRequested.ShouldBeFalse();
        (byToken ? source.Cancel : new Action(() => promise.Cancel()))();

        given.IsCancellationRequested.ShouldBeTrue();
        source.IsCancellationRequested.ShouldBe(byToken);
        promise.Reason.ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(byToken ? source.Token : given);
    }

    [Fact]
    public void Cancel_ReachesAReturnedCancellablePromise_OursOrForeign()
    {
        Enter();
        var ours = new CancellablePromise<int>(_ => Never());
        var foreign = new ForeignCancellable();

        new CancellablePromise(_ => ours).Cancel().ShouldBeTrue();
        new CancellablePromise<int>(_ => foreign).Cancel().ShouldBeTrue();
        (ours.IsCancelled, ours.State, foreign.IsCancelled).ShouldBe((true, PromiseState.Rejected, true));
    }

    [Fact]
    public void Cancelling_WhileTheWorkIsStarting_ReachesWhatItThenReturns()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var inner = new CancellablePromise(_ => Never());
        var promise = new CancellablePromise(
            _ =>
            {
                source.Cancel();
                return inner;
            },
            source.Token);

        (promise.IsCancelled, inner.IsCancelled).ShouldBe((true, true));
    }

    [Fact]
    public void Cancel_OfTheInnerPromise_RejectsTheOuterWithoutCancellingIt()
    {
        Enter();
        var inner = new CancellablePromise(_ => Never());
        var outer = new CancellablePromise(_ => inner);
        inner.Cancel();

        ReasonOf(outer).ShouldBeSameAs(inner.Reason);
        outer.IsCancelled.ShouldBeFalse();
    }

    [Fact]
    public void Cancel_TheWorkHasFinishedButNoJobHasRun_TheWorkWins()
    {
        Enter();
        var work = Promise.WithResolvers<int>();
        var promise = new CancellablePromise<int>(_ => work.Promise);
        work.Resolve(1);

        promise.Cancel().ShouldBeFalse();
        promise.Value.ShouldBe(1);
    }

    [Fact]
    public void Cancel_CallbacksOfTheTokenAndOfTheInnerPromiseThrow_GivesOneFlatList()
    {
        Enter();
        var promise = new CancellablePromise(token =>
        {
            token.Register(() => throw Error);
            return new CancellablePromise((_, _, onCancel) => onCancel(() => throw OtherError));
        });

        Should.Throw<AggregateException>(() => promise.Cancel()).InnerExceptions.ShouldBe([Error, OtherError], ignoreOrder: true);
    }

    [Fact]
    public void WorkThatFailsAfterCancelling_IsNotReported()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        using var source = new CancellationTokenSource();
        var work = Promise.WithResolvers();
        new CancellablePromise(_ => work.Promise).Cancel();
        work.Reject(Error);
        _ = new CancellablePromise(
            _ =>
            {
                source.Cancel();
                return Promise.Reject(OtherError);
            },
            source.Token);

        Loop.RunUntilIdle();
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void WorkThatFailsUnhandled_IsReportedOnceThroughThePromise()
    {
        Enter();
        using var log = new RejectionLog(Error);
        var promise = new CancellablePromise<int>(_ => Promise.Reject<int>(Error));

        Loop.RunUntilIdle();
        log.Unhandled.ShouldHaveSingleItem().Promise.ShouldBeSameAs(promise);
    }

    [Fact]
    public void WorkThatReturnsNull_FulfilsWithTheDefault()
    {
        new CancellablePromise<string>(_ => null).Value.ShouldBeNull();
        new CancellablePromise(_ => null).State.ShouldBe(PromiseState.Fulfilled);
    }

    private sealed class ForeignCancellable : IThenable<int>, ICancellable
    {
        public bool IsCancelled { get; private set; }

        public bool Cancel() => IsCancelled = true;

        public void Then(Action<int> onFulfilled, Action<Exception> onRejected)
        {
        }
    }
}
