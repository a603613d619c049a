namespace Promises.Races;

/// <summary>A rejection is reported once if it has no handler when its loop goes idle, and never otherwise.</summary>
public class UnhandledRejectionTests
{
    [Theory, EveryCase]
    public void LateHandler_AgainstTheReport_GivesNoEventOrBothInOrder(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var loop = new PromiseLoop();
        var lane = Lane.On(Host.Pool, race);
        loop.Within(() => deferred.Settle(Ending.Rejected));

        race.Thread(() => loop.RunUntilIdle());
        race.Thread(() => lane.Then(deferred.Promise, "a"));

        race.Afterwards(() =>
        {
            lane.Then(deferred.Promise, "b");
            lane.ShouldHaveRun(nameof(IOException), ["a", "b"]);
            string.Join(", ", Reports.Of(deferred.Promise)).ShouldBeOneOf("", $"{Reports.Unhandled}, {Reports.Handled}");
        });
    });

    [Theory, EveryCase]
    public void LateHandler_AgainstAnotherAfterTheReport_RaisesRejectionHandledOnce(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var loop = new PromiseLoop();
        var lane = Lane.On(Host.Pool, race);
        loop.Within(() => deferred.Settle(Ending.Rejected));
        loop.RunUntilIdle();

        race.Thread(() => lane.Then(deferred.Promise, "a"));
        race.Thread(() => lane.Then(deferred.Promise, "b"));

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun(nameof(IOException), ["a"], ["b"]);
            Assert.Equal([Reports.Unhandled, Reports.Handled], Reports.Of(deferred.Promise));
        });
    });

    [Theory, EveryCase]
    public void Handler_AgainstRejectBeforeTheLoopIsIdle_IsNeverReported(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = new Lane(race, new PromiseLoop());

        race.Thread(() => lane.Scheduler.Within(() => deferred.Settle(Ending.Rejected)));
        race.Thread(() => lane.Then(deferred.Promise, "a"));

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun(nameof(IOException), ["a"]);
            Assert.Empty(Reports.Of(deferred.Promise));
        });
    });

    [Theory, EveryCase]
    public void Adopting_AgainstReject_ReportsOnlyTheAdopter(Explorer explorer, Waiting waiting) => explorer.Run(race =>
    {
        var (outer, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = new Lane(race, new PromiseLoop());

        race.Thread(() => lane.Scheduler.Within(() => outer.Resolve(inner.Promise)));
        race.Thread(() => lane.Scheduler.Within(() =>
        {
            lane.Then(inner.Promise, waiting.Names());
            inner.Settle(Ending.Rejected);
        }));

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun(nameof(IOException), waiting.Names());
            Assert.Equal([Reports.Unhandled], Reports.Of(outer.Promise));
            Assert.Empty(Reports.Of(inner.Promise));
        });
    });

    [Theory, EveryCase]
    public void All_InputsRejectAtOnce_ReportsOnlyTheResult(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var loop = new PromiseLoop();
        var all = Promise.All(left.Promise, right.Promise);

        race.Thread(() => loop.Within(() => left.Settle(Ending.Rejected)));
        race.Thread(() => loop.Within(() => right.Settle(Ending.Rejected)));

        race.Afterwards(() =>
        {
            loop.RunUntilIdle();
            Assert.Equal([Reports.Unhandled], Reports.Of(all));
            Assert.Empty(Reports.Of(left.Promise).Concat(Reports.Of(right.Promise)));
        });
    });

    [Theory, EveryCase]
    public void Ring_ClosedFromBothSidesWithNoHandler_IsReportedButNoMemberTwice(Explorer explorer) => explorer.Run(race =>
    {
        var (loop, ring) = CloseRingFromBothSides(race);

        // The state is not read, since that may itself find the ring.
        race.Afterwards(() =>
        {
            loop.RunUntilIdle();
            var reported = Array.FindAll(ring, member => Reports.Of(member).Length > 0);
            Assert.NotEmpty(reported);

            Array.ForEach(ring, member => member.Catch(_ => 0));
            Assert.All(reported, member => Assert.Equal([Reports.Unhandled, Reports.Handled], Reports.Of(member)));
        });
    });

    [Theory, EveryCase]
    public void Ring_ClosedFromBothSidesAndThenGot_IsNeverReported(Explorer explorer) => explorer.Run(race =>
    {
        var (loop, ring) = CloseRingFromBothSides(race);

        race.Afterwards(() =>
        {
            Assert.All(ring, member => Assert.Throws<PromiseCycleException>(() => member.Get()));
            loop.RunUntilIdle();
            Assert.Empty(ring.SelectMany(Reports.Of));
        });
    });

    [Theory, EveryCase]
    public void Handler_AgainstTheClosingOfARing_KeepsItsPromiseFromBeingReported(Explorer explorer) => explorer.Run(race =>
    {
        var (loop, ring) = CloseRingFromBothSides(race);
        var lane = new Lane(race, loop);

        race.Thread(() => lane.Then(ring[0], "a"));

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun(nameof(PromiseCycleException), ["a"]);
            Assert.Empty(Reports.Of(ring[0]));
        });
    });

    private static (PromiseLoop Loop, Promise<int>[] Ring) CloseRingFromBothSides(Race race)
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var loop = new PromiseLoop();

        race.Thread(() => loop.Within(() => left.Resolve(right.Promise)));
        race.Thread(() => loop.Within(() => right.Resolve(left.Promise)));
        return (loop, [left.Promise, right.Promise]);
    }
}
