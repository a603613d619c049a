namespace Promises.Races;

/// <summary>One promise is resolved with another, while that one settles, gets handlers or is adopted again.</summary>
public class LinkingTests
{
    [Theory, EveryCase]
    public void Adopting_AgainstSettling_SettlesBoth(Explorer explorer, Ending ending, Waiting waiting) => explorer.Run(race =>
    {
        var (outer, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var (outerLane, innerLane) = (Lane.On(Host.Pool, race), Lane.On(Host.Pool, race));
        outerLane.Then(outer.Promise, "outer");
        innerLane.Then(inner.Promise, waiting.Names());

        race.Thread(() => outer.Resolve(inner.Promise));
        race.Thread(() => inner.Settle(ending));

        race.Afterwards(() =>
        {
            innerLane.Then(inner.Promise, "late");
            outerLane.ShouldHaveRun(ending.Seen(), ["outer"]);
            innerLane.ShouldHaveRun(ending.Seen(), [.. waiting.Names(), "late"]);
        });
    });

    [Theory, EveryCase]
    public void Adopting_AgainstThenOnTheInnerPromise_KeepsItsHandlersInOrder(Explorer explorer) => explorer.Run(race =>
    {
        var (outer, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Pool, race);

        race.Thread(() => lane.Then(inner.Promise, "a", "b"));
        race.Thread(() =>
        {
            outer.Resolve(inner.Promise);
            inner.Resolve(7);
        });

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun("7", ["a", "b"]);
            outer.Promise.Value.ShouldBe(7);
        });
    });

    [Theory, EveryCase]
    public void Then_AgainstThenOnAnAdoptedPromise_RunsOneAtATimeInOrder(Explorer explorer) => explorer.Run(race =>
    {
        var (outer, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Pool, race);
        outer.Resolve(inner.Promise);

        race.Thread(() => lane.Then(inner.Promise, "a", "b"));
        race.Thread(() =>
        {
            lane.Then(inner.Promise, "x");
            inner.Resolve(7);
            lane.Then(inner.Promise, "y");
        });

        race.Afterwards(() => lane.ShouldHaveRun("7", ["a", "b"], ["x", "y"]));
    });

    [Theory, EveryCase]
    public void Adopting_AgainstAdoptingTheSamePromise_SettlesBothAdopters(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>(), Promise.WithResolvers<int>());

        race.Thread(() => left.Resolve(inner.Promise));
        race.Thread(() =>
        {
            right.Resolve(inner.Promise);
            inner.Resolve(7);
        });

        race.Afterwards(() => (left.Promise.Value, right.Promise.Value, inner.Promise.Value).ShouldBe((7, 7, 7)));
    });

    [Theory, EveryCase]
    public void Chain_JoinedFromBothEnds_CarriesTheValueToEveryPromise(Explorer explorer) => explorer.Run(race =>
    {
        var chain = Enumerable.Range(0, 4).Select(_ => Promise.WithResolvers<int>()).ToArray();
        var lane = Lane.On(Host.Pool, race);
        lane.Then(chain[0].Promise, "first");

        race.Thread(() =>
        {
            chain[1].Resolve(chain[2].Promise);
            chain[0].Resolve(chain[1].Promise);
        });
        race.Thread(() =>
        {
            chain[2].Resolve(chain[3].Promise);
            chain[3].Resolve(7);
        });

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun("7", ["first"]);
            Assert.All(chain, link => link.Promise.Value.ShouldBe(7));
        });
    });

    [Theory, EveryCase]
    public void ReturningAPromise_AgainstItsSettling_SettlesTheChain(Explorer explorer, Host host) => explorer.Run(race =>
    {
        var (start, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(host, race);
        lane.Scheduler.Within(() => lane.Then(start.Promise.Then(_ => inner.Promise), "end"));

        race.Thread(() => start.Resolve(1));
        race.Thread(() => inner.Resolve(7));

        race.Afterwards(() => lane.ShouldHaveRun("7", ["end"]));
    });
}
