namespace Promises.Tests;

/// <summary>The primitives for combinators, and what is left of a promise that everything has stopped waiting for.</summary>
public class WatchTests : LoopTest, IPromiseWatcher
{
    private readonly IOException _error = new("boom");
    private readonly AsyncLocal<string> _local = new();
    private readonly List<(Promise Promise, string Local)> _told = [];

    void IPromiseWatcher.OnSettled(Promise promise) => _told.Add(_local.Value == "throw" ? throw _error : (promise, _local.Value));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Watch_TellsOnceInAJobWithTheCallersValues_AndHandlesTheRejection(bool isAdopted)
    {
        Enter();
        using var log = new RejectionLog(_error);
        var (watched, outer) = (Promise.WithResolvers(), Promise.WithResolvers());
        outer.Resolve(isAdopted ? watched.Promise : null);
        _local.Value = "watcher";
        watched.Promise.Watch(this);
        _local.Value = "settler";
        watched.Reject(_error);
        _told.ShouldBeEmpty();

        Loop.RunUntilIdle();
        _told.ShouldBe([(watched.Promise, "watcher")]);
        log.Unhandled.Select(report => report.Promise).ShouldBe(isAdopted ? [outer.Promise] : []);
    }

    [Fact]
    public void Watch_DisposedBeforeOrAfterSettling_IsNotTold()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var deferred = Promise.WithResolvers();
        deferred.Promise.Watch(this).Dispose();
        deferred.Reject(_error);
        Promise.Resolve().Watch(this).Dispose();

        Loop.RunUntilIdle();
        (_told.Count, log.Unhandled.Count).ShouldBe((0, 0));
    }

    [Fact]
    public void Watcher_Throws_ReachesTheHost()
    {
        Enter();
        _local.Value = "throw";
        Promise.Resolve().Watch(this);
        Should.Throw<IOException>(() => Loop.RunUntilIdle());
        Should.Throw<ArgumentNullException>(() => Promise.Resolve().Watch(null)).ParamName.ShouldBe("watcher");
    }

    [Fact]
    public void MarkHandled_BeforeOrAfterTheRejection_StopsItsReportWithNoJob()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var deferred = Promise.WithResolvers();
        deferred.Promise.MarkHandled();
        deferred.Reject(_error);
        Promise.Reject(_error).MarkHandled();

        (Loop.RunUntilIdle(), log.Unhandled.Count).ShouldBe((0, 0));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void PromisesOfOneTask_ThatLostRaces_AreLetGoAndStillSettle(int races)
    {
        Enter();
        var work = new TaskCompletionSource<int>();
        Promise<int> Loser()
        {
            var (loser, winner) = (work.Task.ToPromise(), Promise.WithResolvers<int>());
            for (var i = 0; i < races; i++)
            {
                Promise.Race(loser, winner.Promise);
            }

            winner.Resolve(0);
            return loser;
        }

        var (first, second, third) = (Loser(), Loser(), Loser());
        Heap.Weak(Loser).ShouldBeCollected();
        var handler = third.Then(x => x + 1);
        work.SetResult(7);

        (first.Value, second.Value, ValueOf(handler)).ShouldBe((7, 7, 8));
    }

    [Fact]
    public void PromisesOfAnotherType_ThatWereAbandoned_AreLetGoAndStillSettle()
    {
        Enter();
        var (source, work) = (Promise.WithResolvers<int>(), new TaskCompletionSource<int>());
        Func<Promise>[] kinds = [() => Promise.Cast(source.Promise), () => Promise.Resolve(work.Task.ConfigureAwait(false))];
        Promise Abandoned(Func<Promise> make)
        {
            var promise = make();
            promise.Watch(this).Dispose();
            return promise;
        }

        var kept = kinds.Concat(kinds).Select(Abandoned).ToList();
        Array.ForEach(kinds, make => Heap.Weak(() => Abandoned(make)).ShouldBeCollected());
        source.Resolve(7);
        work.SetResult(8);

        ValueOf(Promise.All(kept.Cast<object>())).ShouldBe([7, 8, 7, 8]);
    }

    [Fact]
    public void PromiseOfATask_ThatNothingEverWaitedFor_IsStillReported()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var work = new TaskCompletionSource();
        Promise.Race(work.Task.ToPromise(), Promise.Resolve());
        var floating = work.Task.ToPromise();
        work.SetException(_error);

        Loop.RunUntilIdle();
        log.Unhandled.ShouldHaveSingleItem().Promise.ShouldBeSameAs(floating);
    }
}
