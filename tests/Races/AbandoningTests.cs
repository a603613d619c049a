namespace Promises.Races;

/// <summary>The last thing that waits on a promise stops, just as the promise settles or gets a handler.</summary>
public class AbandoningTests
{
    [Theory, EveryCase]
    public void WatchesEnding_AgainstThenAndSettling_LoseNoHandler(Explorer explorer, Ending ending) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);
        IDisposable[] watches = [deferred.Promise.Watch(new Watcher()), deferred.Promise.Watch(new Watcher())];

        race.Thread(() => Array.ForEach(watches, watch => watch.Dispose()));
        race.Thread(() => lane.Then(deferred.Promise, "a", "b"));
        race.Thread(() => deferred.Settle(ending));

        race.Afterwards(() => lane.ShouldHaveRun(ending.Seen(), ["a", "b"]));
    });

    [Theory, EveryCase]
    public void WatchesEnding_AgainstClosingARing_StillRejectIt(Explorer explorer) => explorer.Run(race =>
    {
        var (first, second) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        var lane = Lane.On(Host.Pool, race);
        lane.Then(second.Promise, "a");
        IDisposable[] watches = [first.Promise.Watch(new Watcher()), first.Promise.Watch(new Watcher())];

        race.Thread(() => Array.ForEach(watches, watch => watch.Dispose()));
        race.Thread(() =>
        {
            first.Resolve(second.Promise);
            second.Resolve(first.Promise);
        });

        race.Afterwards(() => lane.ShouldHaveRun(nameof(PromiseCycleException), ["a"]));
    });

    [Theory, EveryCase]
    public void AbandoningATask_AgainstThenAndItsEnd_LosesNoHandler(Explorer explorer) => explorer.Run(race =>
    {
        var work = new TaskCompletionSource<int>();
        work.Task.ToPromise().MarkHandled();
        var promise = work.Task.ToPromise();
        var lane = Lane.On(Host.Pool, race);

        race.Thread(promise.MarkHandled);
        race.Thread(() => lane.Then(promise, "a"));
        race.Thread(() => work.SetResult(7));

        race.Afterwards(() => lane.ShouldHaveRun("7", ["a"]));
    });

    [Theory, EveryCase]
    public void AbandoningACast_AgainstThenAndItsSource_LosesNoHandler(Explorer explorer, Ending ending) => explorer.Run(race =>
    {
        var source = Promise.WithResolvers<int>();
        Promise.Cast(source.Promise).MarkHandled();
        var promise = Promise.Cast(source.Promise);
        var lane = Lane.On(Host.Pool, race);

        race.Thread(promise.MarkHandled);
        race.Thread(() => lane.Then(promise, "a"));
        race.Thread(() => source.Settle(ending));

        race.Afterwards(() => lane.ShouldHaveRun(ending.Seen(), ["a"]));
    });

    private sealed class Watcher : IPromiseWatcher
    {
        public void OnSettled(Promise promise) => promise.State.ShouldNotBe(PromiseState.Pending);
    }
}
