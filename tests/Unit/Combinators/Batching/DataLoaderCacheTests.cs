using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class DataLoaderCacheTests : DataLoaderTest
{
    [Fact]
    public void Load_TheSameKeyWaitingInFlightOrSettled_IsFetchedOnce()
    {
        Enter();
        var answer = Promise.WithResolvers<int[]>();
        var loader = Loader(_ => answer.Promise);
        var waiting = loader.Load(1);
        loader.Load(1).ShouldBeSameAs(waiting);
        Loop.RunUntilIdle();
        var inFlight = loader.Load(1);
        StateOf(inFlight).ShouldBe(PromiseState.Pending);
        answer.Resolve([7]);

        ValueOf(Promise.All(waiting, inFlight)).ShouldBe([7, 7]);
        ValueOf(loader.Load(1)).ShouldBe(7);
        BatchesShouldBe([1]);
    }

    [Fact]
    public void Load_WithNoCache_PassesEveryKeyAndIgnoresPriming()
    {
        Enter();
        var loader = Loader(new() { Cache = false }).Prime(1, 99).Clear(2).ClearAll();

        ValueOf(loader.LoadMany([1, 2, 1])).ShouldBe([10, 20, 10]);
        ValueOf(loader.Load(1)).ShouldBe(10);
        BatchesShouldBe([1, 2, 1], [1]);
    }

    [Fact]
    public void Load_WithNoCacheAndAFailingBatch_IsRejected()
    {
        Enter();
        ReasonOf(Loader(_ => throw Error, new() { Cache = false }).Load(1)).ShouldBeSameAs(Error);
    }

    [Fact]
    public void Load_WithAComparer_FetchesEqualKeysOnce()
    {
        Enter();
        var loader = new DataLoader<string, string>(keys => Promise.Resolve(keys), new() { Comparer = StringComparer.OrdinalIgnoreCase });

        ValueOf(loader.LoadMany(["a", "A", "b"])).ShouldBe(["a", "a", "b"]);
    }

    [Fact]
    public void Load_TheComparerThrows_TheLoaderStillWorks()
    {
        Enter();
        var loader = Loader(new() { Comparer = EqualityComparer<int>.Create((a, b) => a == b, key => key == 0 ? throw Error : key) });

        Should.Throw<IOException>(() => loader.Load(0));
        ValueOf(loader.Load(1)).ShouldBe(10);
    }

    [Fact]
    public void Options_ChangedLater_DoNotChangeTheLoader()
    {
        Enter();
        var options = new DataLoaderOptions<int>();
        var loader = Loader(options);
        (options.MaxBatchSize, options.Cache) = (1, false);

        loader.LoadMany([1, 2, 1]);
        BatchesShouldBe([1, 2]);
    }

    [Fact]
    public void Prime_KeepsWhatIsCached_UntilCleared()
    {
        Enter();
        var loader = Loader().Prime(1, 5).Prime(1, 6);

        ValueOf(loader.Load(1)).ShouldBe(5);
        ValueOf(loader.Clear(1).Prime(1, 7).Load(1)).ShouldBe(7);
        BatchesShouldBe();
    }

    [Fact]
    public void Prime_AnException_IsReportedOnlyThroughALoad()
    {
        Enter();
        using var log = new RejectionLog(Error);
        var loader = Loader().Prime(1, Error);
        Loop.RunUntilIdle();
        log.Unhandled.ShouldBeEmpty();

        var load = loader.Load(1);
        BatchesShouldBe();
        log.Unhandled.ShouldHaveSingleItem().Promise.ShouldBeSameAs(load);
    }

    [Fact]
    public void ANullKey_WithCachingOff_IsStillRefused()
    {
        var loader = new DataLoader<string, string>(keys => Promise.Resolve(keys), new() { Cache = false });

        Should.Throw<ArgumentNullException>(() => loader.Load(null)).ParamName.ShouldBe("key");
        Should.Throw<ArgumentNullException>(() => loader.Clear(null)).ParamName.ShouldBe("key");
    }

    [Fact]
    public void Prime_NullIsAValue_AndAnExceptionIsAFailureEvenForObjects()
    {
        Enter();
        var strings = new DataLoader<int, string>(_ => throw Error);
        var objects = new DataLoader<int, object>(_ => throw new InvalidOperationException());

        ValueOf(strings.Prime(1, null).Load(1)).ShouldBeNull();
        ReasonOf(objects.Prime(1, Error).Load(1)).ShouldBeSameAs(Error);
    }

    [Fact]
    public void Clear_ForgetsOneKey_AndClearAllEveryKey()
    {
        Enter();
        var loader = Loader();

        ValueOf(loader.LoadMany([1, 2]));
        ValueOf(loader.Clear(1).LoadMany([1, 2]));
        ValueOf(loader.ClearAll().LoadMany([1, 2]));
        BatchesShouldBe([1, 2], [1], [1, 2]);
    }

    [Fact]
    public void Clear_AKeyThatWaits_ItsLoadStillSettles()
    {
        Enter();
        var loader = Loader();
        var load = loader.Load(1);
        loader.Clear(1);

        ValueOf(load).ShouldBe(10);
    }

    [Theory]
    [InlineData("Clear")]
    [InlineData("ClearAll")]
    [InlineData("Clear, Prime, Clear")]
    public void Clear_AKeyThatWaits_ThenLoadIt_NoBatchHasAKeyTwice(string how)
    {
        Enter();
        var loader = Loader();
        var early = loader.LoadMany([1, 2]);
        _ = how == "Clear" ? loader.Clear(1) : how == "ClearAll" ? loader.ClearAll() : loader.Clear(1).Prime(1, 5).Clear(1);

        ValueOf(Promise.All(early, loader.LoadMany([1]))).ShouldBe([[10, 20], [10]]);
        ValueOf(loader.Load(1)).ShouldBe(10);
        BatchesShouldBe([1, 2]);
    }

    [Fact]
    public void Clear_AKeyThatWaits_OnceItIsSentALoadFetchesItAgain()
    {
        Enter();
        var loader = Loader(_ => Promise.WithResolvers<int[]>().Promise);
        loader.Load(1);
        loader.Clear(1);
        Loop.RunUntilIdle();
        loader.Load(1);

        BatchesShouldBe([1], [1]);
    }

    [Fact]
    public void Load_ABatchFailsAfterItsKeyWasReplaced_TheNewValueStays()
    {
        Enter();
        var loader = Loader(_ => throw Error);
        var load = loader.Load(1);
        loader.Clear(1).Prime(1, 5);

        ReasonOf(load).ShouldBeSameAs(Error);
        ValueOf(loader.Load(1)).ShouldBe(5);
    }

    [Fact]
    public void Load_OnceSettled_KeepsNoOtherValueOfItsBatchAlive()
    {
        Enter();
        var loader = new DataLoader<int, object>(keys => Promise.Resolve(keys.Select(_ => new object()).ToList()));
        var kept = loader.Load(1);
        var other = Heap.Weak(() => ValueOf(loader.Load(2)));
        loader.Clear(2);

        other.ShouldBeCollected();
        kept.State.ShouldBe(PromiseState.Fulfilled);
        GC.KeepAlive(loader);
    }
}
