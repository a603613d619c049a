namespace Promises.Races;

/// <summary>A job is queued just as the scheduler runs out of them. A wake-up lost here is a hang.</summary>
public class GoingIdleTests
{
    [Theory, EveryCase]
    public void Queueing_AgainstGoingIdle_RunsEveryJob(Explorer explorer) => explorer.Run(race =>
    {
        var (left, right) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Dispatcher, race);
        lane.Then(left.Promise, "left");
        lane.Then(right.Promise, "right");

        race.Thread(() => left.Resolve(7));
        race.Thread(() => right.Resolve(7));

        race.Afterwards(() => lane.ShouldHaveRun("7", ["left"], ["right"]));
    });

    [Theory, EveryCase]
    public void OnIdle_AgainstGoingIdle_RunsOnceAfterTheEarlierJobs(Explorer explorer) => explorer.Run(race =>
    {
        var lane = Lane.On(Host.Dispatcher, race);
        var (calls, jobsBefore) = (0, 0);

        race.Thread(() =>
        {
            lane.Then(Promise.Resolve(7), "a", "b");
            lane.Scheduler.OnIdle(() =>
            {
                jobsBefore = lane.Order.Length;
                Interlocked.Increment(ref calls);
            });
        });

        race.Afterwards(() =>
        {
            race.Eventually(() => Volatile.Read(ref calls) > 0, () => "The callback was lost.");
            (calls, jobsBefore).ShouldBe((1, 2));
        });
    });

    [Theory, EveryCase]
    public void Resolve_AgainstRunFallingAsleep_WakesIt(Explorer explorer) => explorer.Run(race =>
    {
        var (first, second) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var result = 0;

        race.Thread(() => result = PromiseLoop.Run(() => first.Promise.Then(x => second.Promise.Then(y => x + y))));
        race.Thread(() =>
        {
            first.Resolve(3);
            second.Resolve(4);
        });

        race.Afterwards(() => result.ShouldBe(7));
    });

    [Theory, EveryCase]
    public void Resolve_AgainstRunAsyncGivingBackItsThread_WakesIt(Explorer explorer) => explorer.Run(race =>
    {
        var (first, second) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Pool, race);

        race.Thread(() => lane.Then(PromiseLoop.RunAsync<int>(async () => await first.Promise + await second.Promise), "result"));
        race.Thread(() =>
        {
            first.Resolve(3);
            second.Resolve(4);
        });

        race.Afterwards(() => lane.ShouldHaveRun("7", ["result"]));
    });

    [Theory, EveryCase]
    public void Draining_AgainstDraining_RunsEachJobOnceOrIsRefused(Explorer explorer) => explorer.Run(race =>
    {
        var loop = new PromiseLoop();
        var lane = new Lane(race, loop);
        lane.Then(Promise.Resolve(7), "a", "b", "c");
        var (ran, refused) = (0, 0);
        void Drain()
        {
            try
            {
                Interlocked.Add(ref ran, loop.RunUntilIdle());
            }
            catch (InvalidOperationException)
            {
                Interlocked.Increment(ref refused);
            }
        }

        race.Thread(Drain);
        race.Thread(Drain);

        race.Afterwards(() =>
        {
            ran.ShouldBe(3);
            refused.ShouldBeLessThan(2);
            lane.ShouldHaveRun("7", ["a", "b", "c"]);
        });
    });
}
