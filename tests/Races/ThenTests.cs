namespace Promises.Races;

/// <summary>Attaching against settling.</summary>
public class ThenTests
{
    [Theory, EveryCase]
    public void Then_AgainstResolve_RunsEachHandlerOnceInOrder(Explorer explorer, Host host, Waiting waiting) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(host, race);
        lane.Then(deferred.Promise, waiting.Names());

        race.Thread(() => lane.Then(deferred.Promise, "a", "b"));
        race.Thread(() => deferred.Resolve(7));

        race.Afterwards(() => lane.ShouldHaveRun("7", [.. waiting.Names(), "a", "b"]));
    });

    [Theory, EveryCase]
    public void Then_AgainstReject_RunsEachHandlerOnceInOrder(Explorer explorer, Waiting waiting) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);
        lane.Then(deferred.Promise, waiting.Names());

        race.Thread(() => lane.Then(deferred.Promise, "a", "b"));
        race.Thread(() => deferred.Reject(new IOException()));

        race.Afterwards(() => lane.ShouldHaveRun(nameof(IOException), [.. waiting.Names(), "a", "b"]));
    });

    [Theory, EveryCase]
    public void Then_AgainstThenOnAnotherScheduler_RunsEachOnItsOwn(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var (pool, dispatcher) = (Lane.On(Host.Pool, race), Lane.On(Host.Dispatcher, race));

        race.Thread(() => pool.Then(deferred.Promise, "a", "b"));
        race.Thread(() => dispatcher.Then(deferred.Promise, "x", "y"));
        race.Thread(() => deferred.Resolve(7));

        race.Afterwards(() =>
        {
            pool.ShouldHaveRun("7", ["a", "b"]);
            dispatcher.ShouldHaveRun("7", ["x", "y"]);
        });
    });

    [Theory, EveryCase]
    public void Then_AgainstResolveInsideTheLoop_KeepsTheOrder(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Loop, race);
        lane.Then(deferred.Promise, "a");
        lane.Scheduler.Post(() => deferred.Resolve(7));

        race.Thread(() => lane.Then(deferred.Promise, "b", "c"));

        race.Afterwards(() => lane.ShouldHaveRun("7", ["a", "b", "c"]));
    });

    [Theory, EveryCase]
    public void ThenInsideTheLoop_AgainstResolve_KeepsTheOrder(Explorer explorer, Waiting waiting) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Loop, race);
        lane.Then(deferred.Promise, waiting.Names());
        lane.Scheduler.Post(() => lane.Then(deferred.Promise, "a", "b"));

        race.Thread(() => deferred.Resolve(7));

        race.Afterwards(() => lane.ShouldHaveRun("7", [.. waiting.Names(), "a", "b"]));
    });

    [Theory, EveryCase]
    public void Await_AgainstResolve_ResumesOnceOnItsScheduler(Explorer explorer, Host host) => explorer.Run(race =>
    {
        var (first, second) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(host, race);
        var resumed = 0;
        async Promise<int> Sum()
        {
            var sum = await first.Promise + await second.Promise;
            race.Expect(PromiseScheduler.Current == lane.Scheduler, "The method resumed on another scheduler.");
            Interlocked.Increment(ref resumed);
            return sum;
        }

        race.Thread(() => lane.Scheduler.Within(() => lane.Then(Sum(), "sum")));
        race.Thread(() =>
        {
            first.Resolve(3);
            second.Resolve(4);
        });

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun("7", ["sum"]);
            resumed.ShouldBe(1);
        });
    });

    [Theory, EveryCase]
    public void AsTask_AgainstResolve_CompletesTheTask(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        Task<int> task = null;

        race.Thread(() => task = deferred.Promise.AsTask());
        race.Thread(() => deferred.Resolve(7));

        race.Afterwards(() => (task.IsCompletedSuccessfully ? task.Result : -1).ShouldBe(7));
    });
}
