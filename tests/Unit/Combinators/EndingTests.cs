using System.Collections;
using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>Whatever throws on the way out, the promise settles and the failure is seen.</summary>
public class EndingTests : OathTest
{
    [Theory]
    [InlineData("Delay fires", "Fulfilled")]
    [InlineData("Delay is cancelled", nameof(OperationCanceledException))]
    [InlineData("the work finishes", "Fulfilled")]
    [InlineData("the time runs out", nameof(TimeoutException))]
    [InlineData("the timer fires as it is made", nameof(TimeoutException))]
    [InlineData("Retry waits", "Fulfilled")]
    [InlineData("a loader's window", "Fulfilled")]
    public void ATimersDisposeThrows_ThePromiseSettles_AndThatIsReported(string name, string expected)
    {
        Enter();
        using var log = new RejectionLog(Time.DisposeFailure = Error);
        using var source = new CancellationTokenSource();
        Promise result = name switch
        {
            "Delay fires" => Oath.Delay(Second, Time),
            "Delay is cancelled" => Oath.Delay(Second, Time, source.Token),
            "the work finishes" => Oath.Timeout(_ => Promise.Resolve().Then(() => 1), Second, Time),
            "the time runs out" => Oath.Timeout(Never(), Second, Time),
            "the timer fires as it is made" => Oath.Timeout(Never(), TimeSpan.Zero, Time),
            "Retry waits" => Oath.Retry(n => n == 1 ? throw OtherError : n, 2, new() { Delay = Second }, Time),
            _ => new DataLoader<int, int>(keys => Promise.Resolve(keys), new() { Window = Second, TimeProvider = Time }).Load(1),
        };
        result.MarkHandled();
        source.Cancel();
        Advance(Second);

        (result.State == PromiseState.Rejected ? result.Reason.GetType().Name : $"{result.State}").ShouldBe(expected);
        log.Unhandled.ShouldHaveSingleItem();
    }

    [Theory]
    [InlineData("the batch fails")]
    [InlineData("the list is short")]
    [InlineData("one key fails")]
    public void TheComparerThrowsWhileAFailureIsForgotten_EveryLoadSettles_AndThatIsReported(string how)
    {
        Enter();
        using var log = new RejectionLog(Error);
        var isBroken = false;
        var options = new DataLoaderOptions<int> { Comparer = EqualityComparer<int>.Create((a, b) => a == b, key => isBroken && key == 1 ? throw Error : key) };
        var loader = DataLoader.FromSettlements<int, int>(
            keys =>
            {
                isBroken = true;
                return how == "the batch fails" ? throw OtherError : Promise.Resolve(new Settlement<int>[how == "one key fails" ? 2 : 1]);
            },
            options);

        ValueOf(Promise.AllSettled(loader.Load(1), loader.Load(2))).ShouldAllBe(outcome => outcome.IsRejected && outcome.Reason != Error);
        log.Unhandled.ShouldHaveSingleItem();
    }

    [Theory]
    [InlineData("All")]
    [InlineData("valueless Race")]
    [InlineData("Map")]
    [InlineData("valueless Map")]
    [InlineData("Filter")]
    [InlineData("Reduce")]
    [InlineData("InCompletionOrder")]
    public void ALazyListFails_ReadingStops_TheFirstFailureIsTheReason_AndThatOfDisposeIsReported(string name)
    {
        Enter();
        using var log = new RejectionLog(OtherError);
        Promise Call(Endless list) => name switch
        {
            "All" => Oath.All(list),
            "valueless Race" => Oath.Race((IEnumerable<IThenable>)list),
            "Map" => Oath.Map(list, x => x),
            "valueless Map" => Oath.Map(list, _ => { }),
            "Filter" => Oath.Filter(list, _ => true),
            "Reduce" => Oath.Reduce(list, 0, (sum, x) => sum + x),
            _ => Oath.InCompletionOrder(list).CountAsync().ToPromise(),
        };
        var nulls = new Endless(() => null, OtherError);

        ReasonOf(Call(nulls)).ShouldBeOfType<ArgumentException>().Message.ShouldContain("index 0");
        (nulls.Reads, nulls.Disposals, log.Unhandled.Count).ShouldBe((1, 1, 1));
        ReasonOf(Call(new Endless(() => throw Error, OtherError))).ShouldBeSameAs(Error);
        log.Unhandled.Count.ShouldBe(2);
    }

    [Fact]
    public void AListOfTwoKindsOfPromise_IsReadThroughItsStaticType()
    {
        Enter();
        ValueOf(Oath.All<string>(new Bag { Promise.Resolve("hidden") })).ShouldBe(["shown"]);
    }

    /// <summary>Fails its test, rather than hang it, if it is read on and on.</summary>
    private sealed class Endless(Func<Promise<int>> next, Exception onDispose) : IEnumerable<Promise<int>>, IEnumerator<Promise<int>>
    {
        public int Reads { get; private set; }

        public int Disposals { get; private set; }

        public Promise<int> Current => next();

        object IEnumerator.Current => Current;

        public IEnumerator<Promise<int>> GetEnumerator() => this;

        IEnumerator IEnumerable.GetEnumerator() => this;

        public bool MoveNext() => ++Reads < 1000;

        public void Reset() => throw new NotSupportedException();

        public void Dispose()
        {
            Disposals++;
            throw onDispose;
        }
    }

    private sealed class Bag : List<Promise<string>>, IEnumerable<IThenable<string>>
    {
        IEnumerator<IThenable<string>> IEnumerable<IThenable<string>>.GetEnumerator()
        {
            yield return Thenable.Of("shown");
        }
    }
}
