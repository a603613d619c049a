namespace Promises.Races;

/// <summary>A job is queued just as its loop finishes or is disposed. It runs on the loop or on the pool, in its order.</summary>
public class LoopEndingTests
{
    [Theory, EveryCase]
    public void Queueing_AgainstDispose_LosesNoHandler(Explorer explorer, Waiting waiting) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var loop = new PromiseLoop();
        var lane = new Lane(race, loop) { MayMoveToPool = true };
        lane.Then(deferred.Promise, waiting.Names());

        race.Thread(() =>
        {
            deferred.Resolve(7);
            lane.Then(deferred.Promise, "a", "b");
        });
        race.Thread(() =>
        {
            loop.RunUntilIdle();
            loop.Dispose();
        });

        race.Afterwards(() => lane.ShouldHaveRun("7", [.. waiting.Names(), "a", "b"]));
    });

    [Theory, EveryCase]
    public void Dispose_AgainstDraining_MovesTheRestToThePoolInOrder(Explorer explorer) => explorer.Run(race =>
    {
        var promise = Promise.Resolve(7);
        var loop = new PromiseLoop();
        var lane = new Lane(race, loop) { MayMoveToPool = true };
        lane.Then(promise, "a", "b");

        race.Thread(() => loop.RunUntilIdle());
        race.Thread(() =>
        {
            loop.Dispose();
            lane.Then(promise, "c");
        });

        race.Afterwards(() => lane.ShouldHaveRun("7", ["a", "b", "c"]));
    });

    [Theory, EveryCase]
    public void PostAndOnIdle_AgainstDispose_EachRunOnce(Explorer explorer) => explorer.Run(race =>
    {
        var loop = new PromiseLoop();
        var (posted, idled) = (0, 0);

        race.Thread(() =>
        {
            loop.Post(() => Interlocked.Increment(ref posted));
            loop.OnIdle(() => Interlocked.Increment(ref idled));
        });
        race.Thread(() =>
        {
            loop.RunUntilIdle();
            loop.Dispose();
        });

        race.Afterwards(() => race.Eventually(() => (posted, idled) == (1, 1), () => $"They ran {posted} and {idled} times."));
    });

    [Theory, EveryCase]
    public void Queueing_AgainstRunFinishing_LosesNoHandler(Explorer explorer) => explorer.Run(race =>
    {
        var straggler = Promise.WithResolvers<int>();
        Lane lane = null;

        race.Thread(() => PromiseLoop.Run(() =>
        {
            lane = new(race, PromiseScheduler.Current) { MayMoveToPool = true };
            lane.Then(straggler.Promise, "a", "b");
            return Promise.Resolve();
        }));
        race.Thread(() => straggler.Resolve(7));

        race.Afterwards(() => lane.ShouldHaveRun("7", ["a", "b"]));
    });

    [Theory, EveryCase]
    public void Queueing_AgainstRunAsyncFinishing_LosesNoHandler(Explorer explorer) => explorer.Run(race =>
    {
        var straggler = Promise.WithResolvers<int>();
        Lane lane = null;
        Promise finished = null;

        race.Thread(() => finished = PromiseLoop.RunAsync(() =>
        {
            lane = new(race, PromiseScheduler.Current) { MayMoveToPool = true };
            lane.Then(straggler.Promise, "a", "b");
            return Promise.Resolve();
        }));
        race.Thread(() => straggler.Resolve(7));

        race.Afterwards(() =>
        {
            race.EventuallySettled(finished);
            finished.State.ShouldBe(PromiseState.Fulfilled);
            lane.ShouldHaveRun("7", ["a", "b"]);
        });
    });

    [Theory, EveryCase]
    public void DoneEndingRunAsync_AgainstItsRemainingJobs_DecidesTheResult(Explorer explorer) => explorer.Run(race =>
    {
        var error = new IOException();
        Promise<Settlement[]> finished = null;

        race.Thread(() => finished = Promise.AllSettled(PromiseLoop.RunAsync(() =>
        {
            Promise.Reject(error).Done();
            return Promise.Resolve();
        })));

        race.Afterwards(() =>
        {
            race.EventuallySettled(finished);
            finished.Value[0].ShouldBe(Settlement.Rejected(error));
        });
    });

    [Theory, EveryCase]
    public void Run_AgainstMainSettling_RunsTheHandlersOfMainBeforeItReturns(Explorer explorer) => explorer.Run(race =>
    {
        var main = Promise.WithResolvers<int>();
        string[] ranBeforeReturn = null;

        race.Thread(() =>
        {
            Lane lane = null;
            PromiseLoop.Run(() =>
            {
                lane = new(race, PromiseScheduler.Current);
                main.Promise.Then(_ => lane.Then(main.Promise, "nested"));
                lane.Then(main.Promise, "a");
                return main.Promise;
            });
            ranBeforeReturn = lane.Order;
        });
        race.Thread(() => main.Resolve(7));

        race.Afterwards(() => Assert.Equal(["a", "nested"], ranBeforeReturn));
    });
}
