namespace Promises.Races;

/// <summary>Threads close a ring of promises between them, so that neither need see the whole of it.</summary>
public class RingTests
{
    private const string Cycle = nameof(PromiseCycleException);

    /// <summary>Which members have a handler. One that has is followed, and one that has not is merged.</summary>
    public enum Watched
    {
        None,
        First,
        All,
    }

    [Theory, EveryCase]
    public void RingOfTwo_ClosedFromBothSides_IsRejected(Explorer explorer, Watched watched) =>
        explorer.Run(race => CloseRing(race, size: 2, threads: 2, watched));

    [Theory, EveryCase]
    public void RingOfFive_ClosedByThreeThreads_IsRejected(Explorer explorer, Watched watched) =>
        explorer.Run(race => CloseRing(race, size: 5, threads: 3, watched));

    [Theory, EveryCase]
    public void Then_AgainstTheClosingOfARing_RunsOneAtATimeInOrder(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Pool, race);

        race.Thread(() => left.Resolve(right.Promise));
        race.Thread(() => right.Resolve(left.Promise));
        race.Thread(() => lane.Then(left.Promise, "a", "b"));

        race.Afterwards(() => lane.ShouldHaveRun(Cycle, ["a", "b"]));
    });

    [Theory, EveryCase]
    public void Adopting_AgainstTheClosingOfARing_TakesItsRejection(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right, outsider) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Pool, race);
        lane.Then(outsider.Promise, "outsider");

        race.Thread(() => left.Resolve(right.Promise));
        race.Thread(() => right.Resolve(left.Promise));
        race.Thread(() => outsider.Resolve(left.Promise));

        race.Afterwards(() => lane.ShouldHaveRun(Cycle, ["outsider"]));
    });

    private static void CloseRing(Race race, int size, int threads, Watched watched)
    {
        var ring = Enumerable.Range(0, size).Select(_ => Promise.WithResolvers<int>()).ToArray();
        var lanes = ring.Take(watched == Watched.All ? size : (int)watched).Select(member =>
        {
            var lane = Lane.On(Host.Pool, race);
            lane.Then(member.Promise, "member");
            return lane;
        }).ToArray();

        foreach (var first in Enumerable.Range(0, threads))
        {
            race.Thread(() =>
            {
                for (var i = first; i < size; i += threads)
                {
                    ring[i].Resolve(ring[(i + 1) % size].Promise);
                }
            });
        }

        // The handlers come first, since reading a member's state may itself find the ring.
        race.Afterwards(() =>
        {
            Assert.All(lanes, lane => lane.ShouldHaveRun(Cycle, ["member"]));
            Assert.All(ring, member => member.Promise.Reason.ShouldBeOfType<PromiseCycleException>());
        });
    }
}
