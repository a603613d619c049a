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
    public void Handler_AgainstTheClosingOfARing_KeepsItsPromiseFromBeingReported(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = new Lane(race, new PromiseLoop());

        race.Thread(() => lane.Scheduler.Within(() => left.Resolve(right.Promise)));
        race.Thread(() => lane.Scheduler.Within(() => right.Resolve(left.Promise)));
        race.Thread(() => lane.Then(left.Promise, "a"));

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun(nameof(PromiseCycleException), ["a"]);
            Assert.Empty(Reports.Of(left.Promise));
        });
    });
}
