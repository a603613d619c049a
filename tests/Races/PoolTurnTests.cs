namespace Promises.Races;

/// <summary>On the pool, the handlers of one promise take turns, while new ones arrive and running ones end.</summary>
public class PoolTurnTests
{
    [Theory, EveryCase]
    public void Then_AgainstThenOnASettledPromise_RunsOneAtATimeInOrder(Explorer explorer, Ending ending) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);
        deferred.Settle(ending);

        race.Thread(() => lane.Then(deferred.Promise, "a", "b"));
        race.Thread(() => lane.Then(deferred.Promise, "x", "y"));

        race.Afterwards(() => lane.ShouldHaveRun(ending.Seen(), ["a", "b"], ["x", "y"]));
    });

    [Theory, EveryCase]
    public void Then_AgainstTheEndOfATurn_GetsTheNextTurn(Explorer explorer, Ending ending) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);
        deferred.Settle(ending);

        race.Thread(() => lane.Then(deferred.Promise, "a", "b", "c", "d"));

        race.Afterwards(() => lane.ShouldHaveRun(ending.Seen(), ["a", "b", "c", "d"]));
    });

    [Theory, EveryCase]
    public void ThenInsideAHandler_AgainstDelivery_GoesBehindTheWaitingHandlers(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);
        deferred.Promise.Then(_ => lane.Then(deferred.Promise, "nested"));
        lane.Then(deferred.Promise, "a", "b");

        race.Thread(() => deferred.Resolve(7));

        race.Afterwards(() => lane.ShouldHaveRun("7", ["a", "b", "nested"]));
    });

    [Theory, EveryCase]
    public void Chain_BuiltWhileItRuns_PassesEveryLinkOnce(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);

        race.Thread(() => lane.Then(deferred.Promise.Then(x => x + 1).Then(x => Promise.Resolve(x * 2)).Finally(() => { }), "a", "b"));
        race.Thread(() => deferred.Resolve(7));

        race.Afterwards(() => lane.ShouldHaveRun("16", ["a", "b"]));
    });
}
