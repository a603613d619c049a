namespace Promises.Races;

/// <summary>A thread starts to wait just as the promise settles.</summary>
public class GetTests
{
    [Theory, EveryCase]
    public void Get_AgainstSettling_WakesEveryWaiter(Explorer explorer, Ending ending) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        string first = null, second = null;

        race.Thread(() => first = Get(deferred.Promise));
        race.Thread(() => second = Get(deferred.Promise));
        race.Thread(() => deferred.Settle(ending));

        race.Afterwards(() => (first, second).ShouldBe((ending.Seen(), ending.Seen())));
    });

    [Theory, EveryCase]
    public void Get_AgainstAJobForItsLoop_WakesAndRunsIt(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var loop = new PromiseLoop();
        string seen = null;

        race.Thread(() => loop.Within(() => seen = Get(deferred.Promise.Then(x => x + 1).Then(x => x + 1))));
        race.Thread(() => deferred.Resolve(5));

        race.Afterwards(() => seen.ShouldBe("7"));
    });

    [Theory, EveryCase]
    public void Get_AgainstTheHostRunningTheSameQueue_Returns(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Dispatcher, race);
        lane.Then(deferred.Promise, "a", "b");
        string seen = null;

        race.Thread(() => lane.Scheduler.Within(() => seen = Get(deferred.Promise.Then(x => x + 1))));
        race.Thread(() => deferred.Resolve(7));

        race.Afterwards(() =>
        {
            seen.ShouldBe("8");
            lane.ShouldHaveRun("7", ["a", "b"]);
        });
    });

    [Theory, EveryCase]
    public void Get_AgainstTheLoopBeingDisposed_Returns(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var loop = new PromiseLoop();
        string seen = null;

        race.Thread(() => loop.Within(() => seen = Get(deferred.Promise.Then(x => x + 1))));
        race.Thread(() =>
        {
            deferred.Resolve(6);
            loop.Dispose();
        });

        race.Afterwards(() => seen.ShouldBe("7"));
    });

    [Theory, EveryCase]
    public void Get_AgainstAdoptionAndReject_ThrowsAndLeavesTheAdopterUnhandled(Explorer explorer) => explorer.Run(race =>
    {
        var (outer, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var loop = new PromiseLoop();
        string seen = null;

        race.Thread(() => seen = Get(inner.Promise));
        race.Thread(() => loop.Within(() =>
        {
            outer.Resolve(inner.Promise);
            inner.Settle(Ending.Rejected);
        }));

        race.Afterwards(() =>
        {
            loop.RunUntilIdle();
            seen.ShouldBe(nameof(IOException));
            Assert.Equal([Reports.Unhandled], Reports.Of(outer.Promise));
            Assert.Empty(Reports.Of(inner.Promise));
        });
    });

    [Theory, EveryCase]
    public void GetTimingOut_AgainstReject_EitherThrowsTheReasonOrLeavesItToBeReported(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var loop = new PromiseLoop();
        Exception thrown = null;

        race.Thread(() => thrown = Record.Exception(() => deferred.Promise.Get(TimeSpan.Zero)));
        race.Thread(() => loop.Within(() => deferred.Settle(Ending.Rejected)));

        race.Afterwards(() =>
        {
            loop.RunUntilIdle();
            thrown.GetType().ShouldBeOneOf(typeof(TimeoutException), typeof(IOException));
            Assert.Equal(thrown is TimeoutException ? [Reports.Unhandled] : [], Reports.Of(deferred.Promise));
        });
    });

    private static string Get(Promise<int> promise)
    {
        try
        {
            return $"{promise.Get()}";
        }
        catch (IOException)
        {
            return nameof(IOException);
        }
    }
}
