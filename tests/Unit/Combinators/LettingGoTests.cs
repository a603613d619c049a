using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>Everything that stops waiting, crossed with every kind of thing waited for, keeps nothing on one that never ends.</summary>
[Collection(Alone.Name)]
public class LettingGoTests : OathTest
{
    private const int Rounds = 1000;

    // The smallest object is 24 bytes.
    private const int MostBytesARound = 12;

    // Each makes one thing that never ends, and gives the way that a call gets a promise for it.
    private static readonly Dictionary<string, Func<Func<Promise>>> Kinds = new()
    {
        ["promise"] = () => Same(Never()),
        ["promise with one handler"] = () => Same(WithHandlers(1)),
        ["promise with many handlers"] = () => Same(WithHandlers(20)),
        ["promise that adopted another"] = () => Same(new Promise<int>(deferred => deferred.Resolve(Never()))),
        ["promise that another adopted"] = () => Same(Adopted()),
        ["promise that a handler returned"] = () => Same(Promise.Resolve().Then(Never)),
        ["promise of an async method"] = () => Same(Promise.Try(async () => await Never())),
        ["subclass"] = () => Same(new Subclass()),
        ["cancellable promise"] = () => Each(new CancellablePromise<int>(_ => Never()), promise => Promise.Resolve((object)promise)),
        ["promise as object"] = () => Each(Never(), promise => Promise.Resolve((object)promise)),
        ["promise as a wider thenable"] = () => Each(Promise.WithResolvers<string>().Promise, promise => Promise.Resolve((IThenable<object>)promise)),
        ["task"] = () => Each(NeverTask(), task => task.ToPromise()),
        ["task with no value"] = () => Each(NeverTask(), task => Promise.Resolve((Task)task)),
        ["task from Try"] = () => Each(NeverTask(), task => Promise.Try(() => task)),
        ["task as object"] = () => Each(NeverTask(), task => Promise.Resolve((object)task)),
        ["value task"] = () => Each(NeverTask(), task => Promise.Resolve(new ValueTask<int>(task))),
        ["configured task"] = () => Each(NeverTask(), task => Promise.Resolve(task.ConfigureAwait(false))),
        ["configured value task"] = () => Each(NeverTask(), task => Promise.Resolve(new ValueTask(task).ConfigureAwait(false))),
    };

    // Each starts to wait, and gives a promise that settles when it stops: by itself, or when the token is cancelled and a second passes.
    private static readonly Dictionary<string, Func<Func<Promise>, Stops, Promise>> Waits = new()
    {
        ["Race"] = (wait, stops) => Promise.Race(wait(), stops.Winner),
        ["Race that is won already"] = (wait, _) => Promise.Race(Promise.Resolve(), wait()),
        ["Any"] = (wait, stops) => Promise.Any(wait(), stops.Winner),
        ["All, on a failure"] = (wait, stops) => Promise.All(wait(), stops.Failure),
        ["Oath.Race"] = (wait, stops) => Oath.Race(wait(), stops.Winner),
        ["Oath.Any"] = (wait, stops) => Oath.Any(wait(), stops.Winner),
        ["Oath.All, on a failure"] = (wait, stops) => Oath.All(wait(), stops.Failure),
        ["what Map's callback returned"] = (wait, stops) => Oath.Map([Promise.Resolve(1), Promise.Resolve(2)], item => item == 1 ? wait() : stops.Failure),
        ["Get with a time-out"] = (wait, _) => GetAndGiveUp(wait()),
        ["Watch, disposed"] = (wait, _) => Promise.Try(wait().Watch(new Unwanted()).Dispose),
        ["InCompletionOrder, left"] = (wait, stops) => Oath.InCompletionOrder(wait(), stops.Failure).FirstAsync().ToPromise(),
        ["InCompletionOrder, cancelled"] = (wait, stops) => Oath.InCompletionOrder(wait()).FirstAsync(stops.Token).ToPromise(),
        ["InCompletionOrder, never read"] = (wait, _) => Promise.Resolve(Oath.InCompletionOrder(wait())),
        ["Timeout of a promise"] = (wait, stops) => Oath.Timeout(wait(), Second, stops.Time),
        ["Timeout of work"] = (wait, stops) => Oath.Timeout(_ => wait(), Second, stops.Time),
        ["Timeout that ran out before the work returned"] = (wait, stops) => Oath.Timeout(_ => wait(), TimeSpan.Zero, stops.Time),
        ["Timeout, cancelled"] = (wait, stops) => Oath.Timeout(_ => wait(), Timeout.InfiniteTimeSpan, token: stops.Token),
        ["cancellable work"] = (wait, stops) => new CancellablePromise(_ => wait(), stops.Token),
        ["a resolver's result"] = (wait, stops) => new CancellablePromise((_, _, _) => wait(), stops.Token),
        ["Retry"] = (wait, stops) => Oath.Retry(n => n == 1 ? stops.Failure : wait(), 3, token: stops.Token),
        ["MapLimit, cancelled"] = (wait, stops) => Oath.MapLimit([1, 2, 3], 2, (_, _) => wait(), stops.Token),
        ["MapLimit, on a failure"] = (wait, stops) => Oath.MapLimit([1, 2], 2, (item, _) => item == 1 ? wait() : stops.Failure),
        ["RateLimit, on a failure"] = (wait, stops) => Oath.RateLimit(2, [wait, () => stops.Failure], rejectShouldAbort: true),
        ["Timeout of a promise, cancelled"] = (wait, stops) => Oath.Timeout(wait(), Timeout.InfiniteTimeSpan, stops.Token),
        ["Retry that gives the token"] = (wait, stops) => Oath.Retry((_, _) => wait(), 3, stops.Token),

        // A scope or a stream waits for its work to the end, so there it is the work that stops waiting.
        ["a scope, cancelled"] = (wait, stops) => PromiseScope.Run(scope => scope.Start(token => Until(wait(), token)), stops.Token),
        ["a scope, on a failure"] = (wait, stops) => PromiseScope.Run(scope => Promise.All(scope.Start(token => Until(wait(), token)), stops.Failure)),
        ["a stream that is left"] = async (wait, stops) =>
            await Oath.MapStream([1, 2], 2, (item, token) => (item == 1 ? stops.Winner : Until(wait(), token)).Then(() => item)).FirstAsync(),
        ["a scope, freed by a time-out"] = (wait, stops) => PromiseScope.Run(
            scope => Oath.Timeout(token => Oath.MapLimit([1], 1, (_, _) => wait(), token), Second, stops.Time, scope.Token), stops.Token),
        ["Sequence"] = (wait, stops) => Oath.Sequence([wait], stops.Token),
    };

    public static TheoryData<string> Names => [.. Waits.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void WhatStopsWaiting_KeepsNothing(string name)
    {
        Enter();

        // Collections are the slow part, so the kinds are measured together, and apart only to name the guilty.
        if (Keeps(Waits[name], [.. Kinds.Values.Select(create => create())]))
        {
            Assert.Fail($"Kept: {string.Join(", ", Kinds.Where(kind => Keeps(Waits[name], kind.Value())).Select(kind => kind.Key))}.");
        }
    }

    [Fact]
    public void WorkThatReturnsATaskAsItIs_IsLetGoToo()
    {
        Enter();
        var task = NeverTask();

        Keeps((_, stops) => Oath.Timeout(_ => task, Second, stops.Time), Never).ShouldBeFalse();
        Keeps((_, stops) => Oath.Retry(_ => task.ConfigureAwait(false), 2, token: stops.Token), Never).ShouldBeFalse();
        Keeps((_, stops) => Oath.MapLimit([1], 1, (_, _) => new ValueTask<int>(task), stops.Token), Never).ShouldBeFalse();
        Keeps((_, stops) => new CancellablePromise((_, _, _) => task, stops.Token), Never).ShouldBeFalse();
    }

    // Not a row of the table, whose kinds make a new promise for each call: resolving with one of those would follow a follower.
    [Fact]
    public void APromiseOrTaskThatAResolverGivesAsItsValue_IsLetGo()
    {
        Enter();
        Values().Where(value => Keeps((_, stops) => new CancellablePromise<object>((resolve, _, _) => resolve(value), stops.Token), Never)).ShouldBeEmpty();
    }

    // Not rows of the table either, as these take only promises with a value.
    [Fact]
    public void MapAndFilter_OnAFailure_LetGoOfTheOtherInputs()
    {
        Enter();
        var task = NeverTask();
        Promise<int>[] promises = [Never(), WithHandlers(20), Adopted(), new Subclass()];
        Promise<int>[] Inputs(Stops stops) => [.. promises, task.ToPromise(), stops.Failure.Then(() => 1)];

        Keeps((_, stops) => Oath.Map(Inputs(stops), value => value), Never).ShouldBeFalse();
        Keeps((_, stops) => Oath.Map(Inputs(stops), _ => { }), Never).ShouldBeFalse();
        Keeps((_, stops) => Oath.Filter(Inputs(stops), _ => true), Never).ShouldBeFalse();
    }

    [Fact]
    public void AHandlerThatStays_IsNoticed()
    {
        Enter();
        Keeps((wait, stops) => Promise.Race(wait().Then(() => { }), stops.Winner), Same(Never())).ShouldBeTrue();
    }

    // A Get that timed out has not handled the promise. Until something does, a task keeps it, so that a later fault is reported.
    private static Promise GetAndGiveUp(Promise promise)
    {
        var result = Promise.Try(() => promise.Get(TimeSpan.Zero));
        promise.MarkHandled();
        return result;
    }

    private static Promise Until(Promise promise, CancellationToken token) => Oath.Timeout(promise, Timeout.InfiniteTimeSpan, token);

    private static object[] Values() =>
        [Never(), WithHandlers(20), Adopted(), new Subclass(), NeverTask(), new ValueTask<int>(NeverTask()), NeverTask().ConfigureAwait(false)];

    private static Func<Promise> Same(Promise promise) => () => promise;

    private static Func<Promise> Each<T>(T endless, Func<T, Promise> follow) => () => follow(endless);

    private static Task<int> NeverTask() => new TaskCompletionSource<int>().Task;

    private static Promise<int> WithHandlers(int count)
    {
        var promise = Never();
        for (var i = 0; i < count; i++)
        {
            promise.Then(_ => { });
        }

        return promise;
    }

    private static Promise<int> Adopted()
    {
        var promise = Never();
        Promise.WithResolvers<int>().Resolve(promise);
        return promise;
    }

    // A leak grows the heap every time, whereas caches fill once and the test host allocates now and then.
    private bool Keeps(Func<Func<Promise>, Stops, Promise> start, params Func<Promise>[] waits)
    {
        long KeptBy(int rounds)
        {
            var before = Heap.Size;
            for (var i = 0; i < rounds * waits.Length; i++)
            {
                StartAndStop(start, waits[i % waits.Length]);
            }

            var kept = Heap.Size - before;
            GC.KeepAlive(start);
            GC.KeepAlive(waits);
            return kept;
        }

        KeptBy(10);
        return Enumerable.Range(0, 3).All(_ => KeptBy(Rounds) > Rounds * MostBytesARound);
    }

    private void StartAndStop(Func<Func<Promise>, Stops, Promise> start, Func<Promise> wait)
    {
        using var source = new CancellationTokenSource();
        var (winner, failure) = (Promise.WithResolvers(), Promise.WithResolvers());
        failure.Promise.MarkHandled();
        var result = start(wait, new(winner.Promise, failure.Promise, Time, source.Token));
        result.MarkHandled();
        winner.Resolve();
        failure.Reject(Error);
        Loop.RunUntilIdle();
        source.Cancel();
        Advance(Second);
        Assert.True(result.State != PromiseState.Pending);
        Time.Waits.Clear();
    }

    private sealed record Stops(Promise Winner, Promise Failure, TimeProvider Time, CancellationToken Token);

    private sealed class Subclass() : Promise<int>(out Deferred<int> _);

    private sealed class Unwanted : IPromiseWatcher
    {
        public void OnSettled(Promise promise) => Assert.Fail("The watch was disposed.");
    }
}
