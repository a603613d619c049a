namespace Promises.Tests;

/// <summary>Lists that are lazy, or that are more than they seem.</summary>
[Collection(Alone.Name)]
public class InputTests : LoopTest
{
    private readonly IOException _error = new("boom");

    [Fact]
    public void List_WithTwoElementTypes_IsReadAsItsStaticType()
    {
        Enter();
        var bag = new Bag { Promise.Resolve(long.MaxValue), Promise.Resolve("a") };
        ValueOf(Promise.All<string>((IEnumerable<Promise<string>>)bag)).ShouldBe(["a"]);
        ValueOf(Promise.AllSettled<string>(bag)).ShouldHaveSingleItem().Value.ShouldBe("a");
        ValueOf(Promise.Race<string>(bag)).ShouldBe("a");
        ValueOf(Promise.Any<string>(bag)).ShouldBe("a");
    }

    [Fact]
    public void LazyList_WithANullFirstAndADisposeThatThrows_StopsThereAndLosesNeitherFailure()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var read = 0;
        IEnumerable<Promise<int>> Lazy()
        {
            using var resource = new Throwing(_error);
            while (read++ < 100)
            {
                yield return null;
            }
        }

        ReasonOf(Promise.All(Lazy())).ShouldBeOfType<ArgumentException>().Message.ShouldContain("index 0");
        (read, log.Unhandled.Count).ShouldBe((1, 1));
    }

    [Fact]
    public void ACollection_WithNulls_NamesTheFirst_AndHandlesThePromisesAfterIt()
    {
        Enter();
        using var log = new RejectionLog(_error);

        var all = Promise.All(new Queue<Promise<int>>([null, null, Promise.Reject<int>(_error)]));

        ReasonOf(all).ShouldBeOfType<ArgumentException>().Message.ShouldContain("index 0");
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void AList_ThatCannotBeOpened_Rejects()
    {
        Enter();

        ReasonOf(Promise.All(new Unopenable(_error))).ShouldBeSameAs(_error);
    }

    [Theory]
    [InlineData(1000, 1)]
    [InlineData(40, 2)]
    public void UnhandledAny_NestedDeepOrWide_IsReportedCutShort(int depth, int width)
    {
        Enter();
        var any = Enumerable.Range(0, depth).Aggregate(Promise.Reject(_error), (inner, _) => Promise.Any(Enumerable.Repeat(inner, width)));
        var written = StandardError.Of(() => Loop.RunUntilIdle());

        Assert.All([written, any.ToString()], text => text.ShouldMatch("AggregateException.*more than 16 deep.*boom"));
        written.Length.ShouldBeLessThan(1000);
    }

    private sealed class Unopenable(Exception error) : IEnumerable<Promise<int>>
    {
        public IEnumerator<Promise<int>> GetEnumerator() => throw error;

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Bag : List<Promise>, IEnumerable<Promise<string>>
    {
        IEnumerator<Promise<string>> IEnumerable<Promise<string>>.GetEnumerator() => ToArray().OfType<Promise<string>>().GetEnumerator();
    }

    private sealed class Throwing(Exception error) : IDisposable
    {
        public void Dispose() => throw error;
    }
}
