using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class MapStreamUnorderedTests : OathTest
{
    private readonly Deferred<int>[] _work = Pending(5);
    private readonly List<int> _read = [];
    private CancellationToken _given;
    private int _started;

    [Fact]
    public void ASlowItem_HoldsUpOnlyItsOwnPlace() => VirtualTime.Run(async time =>
    {
        var start = time.GetUtcNow();
        var seen = new List<(int Item, double At)>();
        await foreach (var item in Oath.MapStreamUnordered([10, 1, 2, 3], 2, (seconds, token) => Oath.Delay(Second * seconds, time, token).Then(() => seconds)))
        {
            seen.Add((item, (time.GetUtcNow() - start).TotalSeconds));
        }

        seen.ShouldBe([(1, 1), (2, 3), (3, 6), (10, 10)]);
    });

    [Fact]
    public void ResultsThatAreNotYetRead_KeepTheOrderOfFinishing_AndCountAgainstTheLimit()
    {
        Enter();
        var stream = Oath.MapStreamUnordered(Enumerable.Range(0, 5), 3, Work).GetAsyncEnumerator();
        var first = stream.MoveNextAsync().ToPromise();
        Array.ForEach([2, 0, 1], item => _work[item].Resolve(item));
        (ValueOf(first), stream.Current, _started).ShouldBe((true, 2, 3));

        (ValueOf(stream.MoveNextAsync().ToPromise()), stream.Current, _started).ShouldBe((true, 0, 4));
        (ValueOf(stream.MoveNextAsync().ToPromise()), stream.Current, _started).ShouldBe((true, 1, 5));
    }

    [Fact]
    public void AFailure_ComesAfterTheResultsThatWereReady_AndWhenTheRestHaveStopped()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var reading = Read(Oath.MapStreamUnordered(Enumerable.Range(0, 4), 4, Work));
        _work[3].Resolve(3);
        _work[1].Reject(Error);
        _work[2].Resolve(2);
        (StateOf(reading), _given.IsCancellationRequested).ShouldBe((PromiseState.Pending, true));
        _work[0].Reject(OtherError);

        ReasonOf(reading).ShouldBeSameAs(Error);
        _read.ShouldBe([3]);
        log.Unhandled.ShouldHaveSingleItem().Reason.ShouldBeSameAs(OtherError);
    }

    [Fact]
    public void Leaving_CancelsTheRestAndWaitsForThem()
    {
        Enter();
        var reading = Oath.MapStreamUnordered(Enumerable.Range(0, 5), 2, Work).FirstAsync().ToPromise();
        _work[1].Resolve(1);
        (StateOf(reading), _given.IsCancellationRequested).ShouldBe((PromiseState.Pending, true));
        _work[0].Reject(new OperationCanceledException());

        (ValueOf(reading), _started).ShouldBe((1, 2));
    }

    [Fact]
    public void OnThePool_GivesEachResultOnce_AndHoldsTheLimit() => Threads.Run(() =>
    {
        var most = 0;
        Read(Oath.MapStreamUnordered(Enumerable.Range(0, 2000).ToAsyncEnumerable(), 5, (item, token) =>
        {
            most = Math.Max(most, ++_started - _read.Count);
            return Task.Run(() => item, token);
        })).Get(Threads.Patience);

        _read.Order().ShouldBe(Enumerable.Range(0, 2000));
        most.ShouldBeLessThanOrEqualTo(5);
    });

    [Fact]
    public void BadArguments_ThrowAtTheCall()
    {
        ShouldRefuse<ArgumentOutOfRangeException>("limit", () => Oath.MapStreamUnordered([1], 0, Work));
        ShouldRefuse<ArgumentNullException>("items", () => Oath.MapStreamUnordered((int[])null, 1, Work));
        ShouldRefuse<ArgumentNullException>("items", () => Oath.MapStreamUnordered((IAsyncEnumerable<int>)null, 1, Work));
        ShouldRefuse<ArgumentNullException>("work", () => Oath.MapStreamUnordered<int, int>([1], 1, null));
    }

    private Promise<int> Work(int item, CancellationToken token)
    {
        _given = token;
        _started++;
        return _work[item].Promise;
    }

    private async Promise Read(IAsyncEnumerable<int> stream)
    {
        await foreach (var result in stream)
        {
            _read.Add(result);
        }
    }
}
