namespace Promises.Races;

/// <summary>The first thread to enter a loop keeps its queue, and uses it with no lock, just as another comes to take it away.</summary>
public class HoldingTests
{
    [Theory, EveryCase]
    public void KeeperAddingAndDraining_AgainstARivalsGet_RunEachJobOnceAndAlone(Explorer explorer) => explorer.Run(race =>
    {
        var promise = Promise.Resolve(7);
        var loop = new PromiseLoop();
        var lane = new Lane(race, loop);
        var last = Promise.WithResolvers();

        race.Thread(() =>
        {
            lane.Then(promise, "a", "b");
            loop.Within(() => promise.Then(_ => last.Resolve()).Get());
        });
        race.Thread(() =>
        {
            lane.Then(promise, "c");
            loop.Within(last.Promise.Get);
        });

        race.Afterwards(() => lane.ShouldHaveRun("7", ["a", "b"], ["c"]));
    });

    [Theory, EveryCase]
    public void KeeperAdding_AgainstARivalThatSleepsInGet_WakesIt(Explorer explorer) => explorer.Run(race =>
    {
        var loop = new PromiseLoop();
        var last = Promise.WithResolvers<int>();
        var value = 0;

        race.Thread(() => loop.Within(() => Promise.Resolve(7).Then(x => { last.Resolve(x); })));
        race.Thread(() => loop.Within(() => value = last.Promise.Get()));

        race.Afterwards(() => value.ShouldBe(7));
    });

    [Theory, EveryCase]
    public void KeeperAdding_AgainstDispose_LosesNoHandler(Explorer explorer) => explorer.Run(race =>
    {
        var promise = Promise.Resolve(7);
        var loop = new PromiseLoop();
        var lane = new Lane(race, loop) { MayMoveToPool = true };

        race.Thread(() => lane.Then(promise, "a", "b", "c"));
        race.Thread(loop.Dispose);

        race.Afterwards(() =>
        {
            race.Eventually(() => lane.Order.Length == 3, () => "A handler was left in the disposed loop.");
            lane.ShouldHaveRun("7", ["a", "b", "c"]);
        });
    });

    [Theory, EveryCase]
    public void TurnsOnManyThreads_AgainstNewJobs_StrandNone(Explorer explorer) => explorer.Run(race =>
    {
        var promise = Promise.Resolve(7);
        var lane = Lane.On(Host.Dispatcher, race);

        race.Thread(() => lane.Then(promise, "a", "b", "c"));
        race.Thread(() => lane.Then(promise, "d", "e"));

        race.Afterwards(() =>
        {
            // A request that was wrongly left open shows only when a later job gets no turn.
            lane.ShouldHaveRun("7", ["a", "b", "c"], ["d", "e"]);
            lane.Then(promise, "f");
            lane.ShouldHaveRun("7", ["a", "b", "c", "f"], ["d", "e", "f"]);
        });
    });

    // Coyote runs one thread at a time, and so cannot show a write that the processor delays. Only real threads can.
    [Fact]
    public void KeeperDraining_AgainstARivalDraining_NeverOverlap()
    {
        const int rounds = 1000;
        var loops = Enumerable.Range(0, rounds).Select(_ => new PromiseLoop()).ToArray();
        var (running, overlaps, ran, started, taken) = (0, 0, 0, -1, -1);
        void Job(object state)
        {
            if (Interlocked.Increment(ref running) > 1)
            {
                Interlocked.Increment(ref overlaps);
            }

            Thread.SpinWait(2);
            Interlocked.Decrement(ref running);
            Interlocked.Increment(ref ran);
        }

        static void DrainIfFree(PromiseLoop loop)
        {
            try
            {
                loop.RunUntilIdle();
            }
            catch (InvalidOperationException)
            {
                // The other thread is draining.
            }
        }

        var rival = new Thread(() =>
        {
            for (var round = 0; round < rounds; round++)
            {
                SpinWait.SpinUntil(() => Volatile.Read(ref started) == round);
                DrainIfFree(loops[round]);
                Volatile.Write(ref taken, round);
            }
        });
        rival.Start();

        var posted = 0;
        for (var round = 0; round < rounds; round++)
        {
            using var entry = loops[round].Enter();
            Volatile.Write(ref started, round);
            for (var left = 50; left > 0 && Volatile.Read(ref taken) < round; left--)
            {
                SynchronizationContext.Current.Post(Job, null);
                posted++;
                DrainIfFree(loops[round]);
            }

            SpinWait.SpinUntil(() => Volatile.Read(ref taken) == round);
            loops[round].RunUntilIdle();
        }

        rival.Join();
        (overlaps, ran).ShouldBe((0, posted));
    }
}
