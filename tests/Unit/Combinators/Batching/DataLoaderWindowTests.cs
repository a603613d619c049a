using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class DataLoaderWindowTests : DataLoaderTest
{
    private static readonly TimeSpan s_half = TimeSpan.FromMilliseconds(5);

    private readonly Clock _time = new();

    private DataLoaderOptions<int> Windowed => new() { Window = s_half * 2, TimeProvider = _time };

    [Fact]
    public void Window_GathersKeysFromTheFirstLoad_AndTheNextLoadOpensAnother()
    {
        Enter();
        var loader = Loader(Windowed);
        var first = loader.Load(1);
        _time.Advance(s_half);
        BatchesShouldBe();
        loader.LoadMany([2, 1]);
        _time.Advance(s_half);
        BatchesShouldBe([1, 2]);

        loader.Load(3);
        _time.Advance(s_half);
        BatchesShouldBe([1, 2]);
        _time.Advance(s_half);
        BatchesShouldBe([1, 2], [3]);
        (first.Value, _time.LiveTimers).ShouldBe((10, 0));
    }

    [Fact]
    public void Window_OnThePool_MakesOneBatch() => Threads.Run(() =>
    {
        var loader = Loader(Windowed);
        var loads = Promise.All(Enumerable.Range(0, 1000).Select(loader.Load));
        _time.Advance(s_half * 2);

        loads.Get(Threads.Patience)[^1].ShouldBe(9990);
        Batches.ShouldHaveSingleItem();
    });

    [Fact]
    public void Window_GathersTheKeysOfOtherSchedulers()
    {
        using var other = new PromiseLoop();
        Enter();
        var loader = Loader(Windowed);
        loader.Load(1);
        _time.Advance(s_half);
        Promise<int> second;
        using (other.Enter())
        {
            second = loader.Load(2);
        }

        _time.Advance(s_half);

        BatchesShouldBe([1, 2]);
        second.Value.ShouldBe(20);
    }

    [Fact]
    public void Window_CachedKeysAlone_DoNotWait_ButStayLevelWithANewKey()
    {
        Enter();
        var loader = Loader(Windowed).Prime(1, 5);
        ValueOf(loader.Load(1)).ShouldBe(5);
        _time.Waits.ShouldBeEmpty();

        var (hit, miss) = (loader.Load(1), loader.Load(2));
        StateOf(hit).ShouldBe(PromiseState.Pending);
        _time.Advance(s_half * 2);
        ValueOf(Promise.All(hit, miss)).ShouldBe([5, 20]);
    }

    [Fact]
    public void AFullBatch_IsSentByTheNextJob_WithItsCachedLoads_AndTheTimerIsReleased()
    {
        Enter();
        var loader = Loader(new() { MaxBatchSize = 2, Window = TimeSpan.FromSeconds(5), TimeProvider = _time }).Prime(9, 5);
        var loads = loader.LoadMany([9, 1, 1]);
        BatchesShouldBe();
        loader.Load(2);
        Batches.ShouldBeEmpty();

        BatchesShouldBe([1, 2]);
        loads.Value.ShouldBe([5, 10, 10]);
        _time.LiveTimers.ShouldBe(0);
    }

    [Fact]
    public void KeysThatFillNoBatch_WaitForMoreOrForTheWindow() => VirtualTime.Run(async time =>
    {
        var (start, second) = (time.GetUtcNow(), TimeSpan.FromSeconds(1));
        var loader = Loader(new() { MaxBatchSize = 2, Window = second * 5, TimeProvider = time });
        Promise<double> AnsweredAt(int key) => loader.Load(key).Then(_ => (time.GetUtcNow() - start).TotalSeconds);
        var early = Enumerable.Range(1, 5).Select(AnsweredAt).ToList();
        await Oath.Delay(second, time);

        (await Promise.All([.. early, AnsweredAt(6), AnsweredAt(7)])).ShouldBe([0, 0, 0, 0, 1, 1, 5]);
        Batches.ShouldBe([[1, 2], [3, 4], [5, 6], [7]]);
    });

    [Fact]
    public void ABatchThatTwoSchedulersFill_IsSent()
    {
        using var other = new PromiseLoop();
        Enter();
        var loader = Loader(new() { MaxBatchSize = 2, Window = s_half, TimeProvider = _time });
        Promise<int> first;
        using (other.Enter())
        {
            first = loader.Load(1);
        }

        loader.Load(2);

        BatchesShouldBe([2, 1]);
        first.Value.ShouldBe(10);
    }

    [Fact]
    public void TheWindowEnds_TheBatchIsSent_ThoughTheQueueNeverEmpties()
    {
        Enter();
        var load = Loader(Windowed).Load(1);
        _time.Advance(s_half * 2);
        var busyJobs = 0;
        void StayBusy()
        {
            if (load.State == PromiseState.Pending && ++busyJobs < 100)
            {
                Promise.Resolve().Then(StayBusy);
            }
        }

        StayBusy();

        ValueOf(load).ShouldBe(10);
        busyJobs.ShouldBeLessThan(10);
    }

    [Fact]
    public void Dispatch_CutsTheWindowShort_AndReleasesItsTimer()
    {
        Enter();
        var loader = Loader(Windowed);
        var load = loader.Load(1);
        loader.Dispatch();

        (ValueOf(load), _time.LiveTimers).ShouldBe((10, 0));
    }

    [Fact]
    public void Window_TheProviderThrows_TheBatchIsSentAndTheErrorReported()
    {
        Enter();
        using var log = new RejectionLog(_time.Failure = Error);

        ValueOf(Loader(Windowed).Load(1)).ShouldBe(10);
        log.Unhandled.ShouldHaveSingleItem();
    }

    [Fact]
    public void MaxConcurrentBatches_FurtherBatchesWaitInOrder_WhetherOneSucceedsOrFails()
    {
        Enter();
        var answers = new List<Deferred<int[]>>();
        var loader = Loader(_ => new Promise<int[]>(answers.Add), new() { MaxBatchSize = 1, MaxConcurrentBatches = 2 });
        var loads = Promise.AllSettled(Enumerable.Range(1, 3).Select(loader.Load));
        BatchesShouldBe([1], [2]);
        loader.Load(4);
        loader.Dispatch();
        BatchesShouldBe([1], [2]);

        answers[1].Reject(Error);
        BatchesShouldBe([1], [2], [3]);
        answers[2].Resolve([30]);
        BatchesShouldBe([1], [2], [3], [4]);
        answers[0].Resolve([10]);
        ValueOf(loads).Select(outcome => outcome.IsFulfilled).ShouldBe([true, false, true]);

        loader.LoadMany([5, 6]);
        BatchesShouldBe([1], [2], [3], [4], [5]);
    }

    [Fact]
    public void MaxConcurrentBatches_ALongQueueOfBatchesThatAnswerAtOnce_DoesNotRecurse() => Threads.Run(() =>
        PromiseLoop.Run(() => Loader(new() { MaxBatchSize = 1, MaxConcurrentBatches = 1 }).LoadMany(Enumerable.Range(0, 20_000)))[^1].ShouldBe(199_990));

    [Fact]
    public void Options_OutsideTheirRange_AreRefusedByName()
    {
        Should.Throw<ArgumentOutOfRangeException>(() => Loader(new() { MaxConcurrentBatches = 0 })).ParamName.ShouldBe("options.MaxConcurrentBatches");
        Should.Throw<ArgumentOutOfRangeException>(() => Loader(new() { Window = Timeout.InfiniteTimeSpan })).ParamName.ShouldBe("options.Window");
        Should.Throw<ArgumentOutOfRangeException>(() => Loader(new() { Window = TimeSpan.FromDays(50) })).ParamName.ShouldBe("options.Window");
    }

    [Fact]
    public void Prime_APendingPromise_LoadsWaitForItAndFetchNothing()
    {
        Enter();
        var source = Promise.WithResolvers<int>();
        var load = Loader().Prime(1, source.Promise).Load(1);
        StateOf(load).ShouldBe(PromiseState.Pending);
        source.Resolve(7);

        ValueOf(load).ShouldBe(7);
        BatchesShouldBe();
    }

    [Fact]
    public void Prime_APromiseThatFails_IsCached_AndReportedOnlyThroughALoad()
    {
        Enter();
        using var log = new RejectionLog(Error);
        var source = Promise.WithResolvers<int>();
        var loader = Loader().Prime(1, source.Promise);
        source.Reject(Error);
        BatchesShouldBe();
        log.Unhandled.ShouldBeEmpty();

        ReasonOf(loader.Load(1)).ShouldBeSameAs(Error);
        BatchesShouldBe();
    }

    [Fact]
    public void Prime_APromiseForAKeyThatIsCached_DoesNotHideItsFailure()
    {
        Enter();
        using var log = new RejectionLog(Error);

        ValueOf(Loader().Prime(1, 5).Prime(1, Promise.Reject<int>(Error)).Load(1)).ShouldBe(5);
        log.Unhandled.ShouldHaveSingleItem();
    }
}
