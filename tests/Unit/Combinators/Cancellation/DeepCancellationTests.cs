using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>One cancellation causes the next, twenty thousand deep, on a small stack.</summary>
public class DeepCancellationTests
{
    private const int Depth = 20_000;

    // Each obeys a token, and calls the next round with a token of its own.
    private static readonly Dictionary<string, Func<Func<CancellationToken, Promise>, CancellationToken, Promise>> Links = new()
    {
        ["work"] = (next, outer) => new CancellablePromise(next, outer),
        ["Timeout"] = (next, outer) => Oath.Timeout(next, Timeout.InfiniteTimeSpan, token: outer),
        ["MapLimit"] = (next, outer) => Oath.MapLimit([1], 1, (_, token) => next(token), outer),
        ["scope"] = (next, outer) => PromiseScope.Run(scope => scope.Start(next), outer),
        ["stream"] = (next, outer) =>
            Oath.MapStream([1], 1, (_, token) => next(token).Then(() => 1), outer).CountAsync(CancellationToken.None).ToPromise(),
        ["onCancel"] = (next, outer) => new CancellablePromise(
            (_, _, onCancel) =>
            {
                var source = new CancellationTokenSource();
                onCancel(source.Cancel);
                return next(source.Token);
            },
            outer),
    };

    public static TheoryData<string> Names => [.. Links.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void APollingLoop_IsCancelledThroughItsTokens(string name) => Threads.Run(() =>
    {
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        using var source = new CancellationTokenSource();
        var (rounds, innermost) = (new List<Promise>(), CancellationToken.None);
        Promise Poll(CancellationToken outer)
        {
            if (rounds.Count == Depth)
            {
                return Oath.Delay(Timeout.InfiniteTimeSpan, innermost = outer);
            }

            rounds.Add(Links[name](token => Promise.Resolve().Then(() => Poll(token)), outer));
            return rounds[^1];
        }

        Poll(source.Token);
        loop.RunUntilIdle();
        source.Cancel();
        innermost.IsCancellationRequested.ShouldBeTrue();

        loop.RunUntilIdle();
        rounds.Count(round => round.Reason is OperationCanceledException).ShouldBe(Depth);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AScope_WaitsForWorkAtTheBottomOfDeepCalls_UntilItStopsOrTheTimeRunsOut(bool stops) => Threads.Run(() =>
    {
        using var loop = new PromiseLoop();
        using var entered = loop.Enter();
        using var source = new CancellationTokenSource();
        var (time, bottom) = (new Clock(), Promise.WithResolvers());
        Promise Nest(int depth, CancellationToken outer) =>
            depth == 0 ? bottom.Promise : Oath.MapLimit([1], 1, (_, token) => Promise.Resolve().Then(() => Nest(depth - 1, token)), outer);
        var result = PromiseScope.Run(scope => Oath.Timeout(token => Nest(Depth, token), TimeSpan.FromSeconds(1), time, scope.Token), source.Token);
        loop.RunUntilIdle();
        source.Cancel();
        loop.RunUntilIdle();
        result.State.ShouldBe(PromiseState.Pending);

        (stops ? () => bottom.Resolve() : (Action)(() => time.Advance(TimeSpan.FromSeconds(1))))();
        loop.RunUntilIdle();
        result.Reason.ShouldBeOfType<OperationCanceledException>();
    });

    [Fact]
    public void CallbacksThatCallCancel_EachCallWins_AndTheDeepestFailureReachesTheFirstCaller() => Threads.Run(() =>
    {
        var (error, wins) = (new IOException(), 0);
        var innermost = new CancellablePromise((_, _, onCancel) => onCancel(() => throw error));
        var outermost = Enumerable.Range(0, Depth).Aggregate(
            innermost, (inner, _) => new CancellablePromise((_, _, onCancel) => onCancel(() => { wins += inner.Cancel() ? 1 : 0; })));

        Should.Throw<AggregateException>(() => outermost.Cancel()).InnerExceptions.ShouldBe([error]);
        innermost.Reason.ShouldBeOfType<OperationCanceledException>();

        // The calls that were on the stack when the failure came out threw it instead.
        wins.ShouldBeGreaterThan(Depth - 20);
    });

    [Fact]
    public void ACallbackThatCancelsAnother_FindsThatDone()
    {
        var (inner, seen) = (Oath.Delay(Timeout.InfiniteTimeSpan), default((bool, PromiseState)));
        new CancellablePromise((_, _, onCancel) => onCancel(() => { seen = (inner.Cancel(), inner.State); })).Cancel();

        seen.ShouldBe((true, PromiseState.Rejected));
    }
}
