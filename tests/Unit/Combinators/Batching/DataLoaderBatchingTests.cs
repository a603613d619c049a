using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class DataLoaderBatchingTests : DataLoaderTest
{
    [Fact]
    public void Load_KeysAskedForAtAnyDepthBeforeIdle_FormOneBatch()
    {
        Enter();
        var loader = Loader();
        var first = loader.Load(1);
        var deep = Promise.Resolve().Then(() => { }).Then(() => { }).Then(() => loader.Load(3));
        var awaited = Promise.Try(async () =>
        {
            await Task.Yield();
            return await loader.Load(2);
        });

        Batches.ShouldBeEmpty();
        ValueOf(Promise.All(first, awaited, deep)).ShouldBe([10, 20, 30]);
        BatchesShouldBe([1, 2, 3]);
    }

    [Fact]
    public void Load_ATreeOfDependentLoads_CostsOneBatchALevel()
    {
        Enter();
        var loader = Loader();
        Promise Visit(int key) => loader.Load(key).Then(value => value > 100 ? Promise.Resolve() : Promise.All(Visit(value + 1), Visit(value + 2)));

        StateOf(Promise.All(Visit(1), Visit(2))).ShouldBe(PromiseState.Fulfilled);
        BatchesShouldBe([1, 2], [11, 12, 21, 22]);
    }

    [Fact]
    public void Load_ACachedAndANewKeyEachLoadAnother_TheFollowUpsShareABatch()
    {
        Enter();
        var answer = Promise.WithResolvers();
        var loader = Loader(keys => answer.Promise.Then(() => Tens(keys))).Prime(1, 10);
        var both = Promise.All(loader.Load(1).Then(loader.Load), loader.Load(2).Then(loader.Load));

        BatchesShouldBe([2]);
        answer.Resolve();
        ValueOf(both).ShouldBe([100, 200]);
        BatchesShouldBe([2], [10, 20]);
    }

    [Fact]
    public void Load_MoreKeysThanTheLargestBatch_SplitsThemInOrder()
    {
        Enter();
        var loader = Loader(new() { MaxBatchSize = 2 });

        ValueOf(loader.LoadMany([1, 2, 1, 3, 4, 5])).ShouldBe([10, 20, 10, 30, 40, 50]);
        BatchesShouldBe([1, 2], [3, 4], [5]);
    }

    [Fact]
    public void Load_ThousandsOfKeys_KeepTheirOrder()
    {
        Enter();
        var keys = Enumerable.Range(0, 2500).ToArray();

        ValueOf(Loader().LoadMany(keys)).ShouldBe(keys.Select(key => key * 10));
        BatchesShouldBe(keys);
    }

    [Fact]
    public void Load_FromInsideTheBatchFunction_JoinsTheNextBatch()
    {
        Enter();
        DataLoader<int, int> loader = null;
        loader = Loader(keys => keys[0] == 1 ? loader.LoadMany([2]) : Tens(keys));

        ValueOf(loader.Load(1)).ShouldBe(20);
        BatchesShouldBe([1], [2]);
    }

    [Fact]
    public void Load_TheBatchFunctionRewritesItsKeys_EachLoadKeepsItsOwn()
    {
        Enter();
        var loader = Loader(keys =>
        {
            ((int[])keys)[0] = 9;
            throw Error;
        });

        ReasonOf(loader.Load(1)).ShouldBeSameAs(Error);
        ReasonOf(loader.Load(1)).ShouldBeSameAs(Error);
        BatchesShouldBe([1], [1]);
    }

    [Theory]
    [InlineData("throws", "boom")]
    [InlineData("rejects", "boom")]
    [InlineData("short", "gave 1 for 2")]
    [InlineData("long", "gave 3 for 2")]
    [InlineData("null promise", "gave null")]
    [InlineData("null list", "gave null")]
    public void Load_TheBatchFails_EveryLoadIsRejectedAndNoneIsCached(string how, string message)
    {
        Enter();
        var loader = Loader(keys => Batches.Count > 1 ? Tens(keys) : how switch
        {
            "throws" => throw Error,
            "rejects" => Promise.Reject<List<int>>(Error),
            "short" => Tens([1]),
            "long" => Tens([1, 2, 3]),
            "null promise" => null,
            _ => Promise.Resolve<List<int>>(null),
        }).Prime(3, 33);
        var (first, second, cached) = (loader.Load(1), loader.Load(2), loader.Load(3));
        var both = Promise.AllSettled(first, second);

        ValueOf(both).ShouldAllBe(outcome => outcome.Reason.Message.Contains(message));
        ValueOf(cached).ShouldBe(33);
        ValueOf(loader.LoadMany([1, 2, 3])).ShouldBe([10, 20, 33]);
        BatchesShouldBe([1, 2], [1, 2]);
    }

    [Fact]
    public void LoadMany_Empty_CallsNoBatch()
    {
        Enter();
        ValueOf(Loader().LoadMany([])).ShouldBeEmpty();
        BatchesShouldBe();
    }

    [Fact]
    public void LoadMany_ANullKeyOrAnEnumeratorThatThrows_RejectsAndLoadsNothing()
    {
        Enter();
        var calls = 0;
        var loader = new DataLoader<string, int>(keys => Promise.Resolve(new[] { calls++ }));

        ReasonOf(loader.LoadMany([null, "a"])).ShouldBeOfType<ArgumentException>().Message.ShouldContain("index 0");
        ReasonOf(loader.LoadMany(Enumerable.Range(0, 2).Select(i => i == 0 ? "a" : throw Error))).ShouldBeSameAs(Error);
        calls.ShouldBe(0);
    }

    [Fact]
    public void Dispatch_CallsTheBatchFunctionNowAndOnce()
    {
        Enter();
        var loader = Loader();
        loader.Dispatch();
        var first = loader.Load(1);
        loader.Dispatch();
        Batches.ShouldBe([[1]]);
        var second = loader.Load(2);

        ValueOf(Promise.All(first, second)).ShouldBe([10, 20]);
        BatchesShouldBe([1], [2]);
    }

    [Fact]
    public void Dispatch_ThenIdle_StillHoldsCachedLoadsForTheBatch()
    {
        Enter();
        var loader = Loader(_ => Promise.WithResolvers<int[]>().Promise).Prime(1, 10);
        var cached = loader.Load(1);
        loader.Load(2);
        loader.Dispatch();

        StateOf(cached).ShouldBe(PromiseState.Pending);
    }

    [Fact]
    public void BadArguments_ThrowAtTheCall()
    {
        var loader = new DataLoader<string, string>(keys => Promise.Resolve(keys));

        Should.Throw<ArgumentNullException>(() => new DataLoader<int, int>(null)).ParamName.ShouldBe("batch");
        Should.Throw<ArgumentOutOfRangeException>(() => Loader(new() { MaxBatchSize = 0 })).ParamName.ShouldBe("options.MaxBatchSize");
        Should.Throw<ArgumentNullException>(() => loader.Load(null)).ParamName.ShouldBe("key");
        Should.Throw<ArgumentNullException>(() => loader.LoadMany(null)).ParamName.ShouldBe("keys");
        Should.Throw<ArgumentNullException>(() => loader.Clear(null)).ParamName.ShouldBe("key");
        Should.Throw<ArgumentNullException>(() => loader.Prime(null, "")).ParamName.ShouldBe("key");
        Should.Throw<ArgumentNullException>(() => loader.Prime("a", reason: null)).ParamName.ShouldBe("reason");
    }
}
