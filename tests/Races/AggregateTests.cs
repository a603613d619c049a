namespace Promises.Races;

/// <summary>The inputs of <c>Race</c>, <c>All</c> and <c>Any</c> settle at once, or while the result detaches from them.</summary>
public class AggregateTests
{
    [Theory, EveryCase]
    public void Race_InputsSettleAtOnce_TakesOneOutcomeAndKeepsIt(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var winner = Promise.Race(left.Promise, right.Promise);
        var asFirstSeen = winner.AsTask();

        race.Thread(() => left.Resolve(1));
        race.Thread(() => right.Resolve(2));

        race.Afterwards(() =>
        {
            winner.Value.ShouldBeOneOf(1, 2);
            asFirstSeen.Result.ShouldBe(winner.Value);
        });
    });

    [Theory, EveryCase]
    public void RaceDetaching_AgainstTheLoserSettling_LeavesItsHandlers(Explorer explorer, Waiting waiting) => explorer.Run(race =>
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Pool, race);
        var winner = Promise.Race(left.Promise, right.Promise);
        lane.Then(right.Promise, waiting.Names());

        race.Thread(() => left.Resolve(1));
        race.Thread(() => right.Resolve(2));

        race.Afterwards(() =>
        {
            winner.Value.ShouldBeOneOf(1, 2);
            right.Promise.Value.ShouldBe(2);
            lane.ShouldHaveRun("2", waiting.Names());
        });
    });

    [Theory, EveryCase]
    public void RaceDetaching_AgainstThenOnTheLoser_KeepsTheNewHandlers(Explorer explorer) => explorer.Run(race =>
    {
        var (work, shutdown) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Pool, race);
        var winner = Promise.Race(work.Promise, shutdown.Promise);

        race.Thread(() => work.Resolve(1));
        race.Thread(() => lane.Then(shutdown.Promise, "a", "b"));

        race.Afterwards(() =>
        {
            shutdown.Resolve(2);
            winner.Value.ShouldBe(1);
            lane.ShouldHaveRun("2", ["a", "b"]);
        });
    });

    [Theory, EveryCase]
    public void ManyRacesDetaching_AgainstTheSharedInputSettling_AllSettle(Explorer explorer) => explorer.Run(race =>
    {
        var shutdown = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);
        var work = Enumerable.Range(0, 4).Select(_ => Promise.WithResolvers<int>()).ToArray();
        var winners = Array.ConvertAll(work, each => Promise.Race(each.Promise, shutdown.Promise));
        lane.Then(shutdown.Promise, "a");

        race.Thread(() => Array.ForEach(work[..3], each => each.Resolve(1)));
        race.Thread(() =>
        {
            lane.Then(shutdown.Promise, "b");
            shutdown.Resolve(2);
        });

        race.Afterwards(() =>
        {
            Assert.All(winners, winner => winner.Value.ShouldBeOneOf(1, 2));
            winners[3].Value.ShouldBe(2);
            lane.ShouldHaveRun("2", ["a", "b"]);
        });
    });

    [Theory, EveryCase]
    public void RaceAttaching_AgainstAnInputSettling_TakesThatInput(Explorer explorer) => explorer.Run(race =>
    {
        var (work, never) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        Promise<int> winner = null;

        race.Thread(() => winner = Promise.Race(work.Promise, never.Promise, work.Promise));
        race.Thread(() => work.Resolve(7));

        race.Afterwards(() => winner.Value.ShouldBe(7));
    });

    [Theory, EveryCase]
    public void All_InputsFulfilAtOnce_GivesEveryValueInOrder(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var all = Promise.All(left.Promise, right.Promise);

        race.Thread(() => left.Resolve(1));
        race.Thread(() => right.Resolve(2));

        race.Afterwards(() => all.Value.ShouldBe([1, 2]));
    });

    [Theory, EveryCase]
    public void Any_InputsRejectAtOnce_GivesEveryReasonInOrder(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        Exception[] reasons = [new IOException(), new TimeoutException()];
        var any = Promise.Any(left.Promise, right.Promise);

        race.Thread(() => left.Reject(reasons[0]));
        race.Thread(() => right.Reject(reasons[1]));

        race.Afterwards(() => Assert.Equal(reasons, any.Reason.ShouldBeOfType<AggregateException>().InnerExceptions));
    });
}
