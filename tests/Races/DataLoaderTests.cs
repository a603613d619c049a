using System.Collections.Concurrent;
using Promises.Combinators;

namespace Promises.Races;

/// <summary>A key is asked for just as a batch leaves. Every load settles, and every key is fetched once.</summary>
public class DataLoaderTests
{
    [Theory, EveryCase]
    public void Load_AgainstTheSchedulerSendingABatch_FetchesEachKeyOnce(Explorer explorer, Host host) => explorer.Run(race =>
    {
        var source = new Source(race, Lane.On(host, race).Scheduler);

        race.Thread(() => source.Load(1, 2, 1));

        race.Afterwards(() => source.ShouldHaveFetched(1, 2));
    });

    [Theory, EveryCase]
    public void Load_AgainstDispatch_FetchesEachKeyOnce(Explorer explorer) => explorer.Run(race =>
    {
        var source = new Source(race, new PromiseLoop());
        source.Load(1);

        race.Thread(() => source.Load(2, 1, 3));
        race.Thread(source.Loader.Dispatch);

        race.Afterwards(() => source.ShouldHaveFetched(1, 2, 3));
    });

    [Theory, EveryCase]
    public void Dispatch_AgainstTheLoopSendingTheSameBatch_SendsItOnce(Explorer explorer) => explorer.Run(race =>
    {
        var source = new Source(race, Lane.On(Host.Loop, race).Scheduler);
        source.Load(1, 2);

        race.Thread(source.Loader.Dispatch);

        race.Afterwards(() => source.ShouldHaveFetched(1, 2));
    });

    [Theory, EveryCase]
    public void Load_AgainstLoadOfTheSameKeyOnAnotherScheduler_FetchesItOnce(Explorer explorer) => explorer.Run(race =>
    {
        var source = new Source(race, new Dispatcher());

        race.Thread(() => source.Load(1, 2));
        race.Thread(() => source.LoadOn(PromiseScheduler.ThreadPool, 2, 3));

        race.Afterwards(() => source.ShouldHaveFetched(1, 2, 3));
    });

    [Theory, EveryCase]
    public void Load_AgainstLoadInALoopThatNeverRuns_StillSettles(Explorer explorer) => explorer.Run(race =>
    {
        var source = new Source(race, PromiseScheduler.ThreadPool);

        race.Thread(() => source.Load(1));
        race.Thread(() => new PromiseLoop().Within(() => source.Loader.Load(1)));

        race.Afterwards(() => source.ShouldHaveFetched(1));
    });

    [Theory, EveryCase]
    public void Load_AgainstAnAnswerThatFreesThePlace_NoBatchIsLeftWaiting(Explorer explorer) => explorer.Run(race =>
    {
        var source = new Source(race, PromiseScheduler.ThreadPool, new() { MaxBatchSize = 1, MaxConcurrentBatches = 1 });

        race.Thread(() => source.Load(1, 2));
        race.Thread(() => source.Load(3));

        race.Afterwards(() => source.ShouldHaveFetched(1, 2, 3));
    });

    [Theory, EveryCase]
    public void Loads_ThatFillBatchesFromTwoThreads_DoNotWaitForTheWindow(Explorer explorer, Host host) => explorer.Run(race =>
    {
        var options = new DataLoaderOptions<int> { MaxBatchSize = 2, Window = TimeSpan.FromDays(1), TimeProvider = new FrameClock() };
        var source = new Source(race, Lane.On(host, race).Scheduler, options);

        race.Thread(() => source.Load(1, 2, 3));
        race.Thread(() => source.Load(4));

        race.Afterwards(() => source.ShouldHaveFetched(1, 2, 3, 4));
    });

    /// <summary>A loader that gives ten times each key, with a record of what was loaded and fetched.</summary>
    private sealed class Source
    {
        private readonly ConcurrentQueue<int> _fetched = new();
        private readonly ConcurrentQueue<(int Key, Promise<int> Load)> _loads = new();
        private readonly Race _race;
        private readonly PromiseScheduler _scheduler;

        public Source(Race race, PromiseScheduler scheduler, DataLoaderOptions<int> options = null) =>
            (_race, _scheduler, Loader) = (race, scheduler, new(Fetch, options));

        public DataLoader<int, int> Loader { get; }

        public void Load(params int[] keys) => LoadOn(_scheduler, keys);

        public void LoadOn(PromiseScheduler scheduler, params int[] keys) =>
            scheduler.Within(() => Array.ForEach(keys, key => _loads.Enqueue((key, Loader.Load(key)))));

        public void ShouldHaveFetched(params int[] keys)
        {
            (_scheduler as PromiseLoop)?.RunUntilIdle();
            foreach (var (key, load) in _loads)
            {
                _race.EventuallySettled(load);
                load.Value.ShouldBe(10 * key);
            }

            Assert.Equal(keys, _fetched.Order());
        }

        private Promise<IReadOnlyList<int>> Fetch(IReadOnlyList<int> keys)
        {
            _race.Expect(keys.Count > 0, "A batch was empty.");
            foreach (var key in keys)
            {
                _fetched.Enqueue(key);
            }

            return Promise.Resolve<IReadOnlyList<int>>([.. keys.Select(key => 10 * key)]);
        }
    }
}
