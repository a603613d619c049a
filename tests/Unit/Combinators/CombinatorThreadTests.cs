using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>On the pool, with inputs that settle on several threads at once.</summary>
public class CombinatorThreadTests : OathTest
{
    private const int Count = 5000;

    [Fact]
    public void EveryCombinator_GivesEachValueOnceInInputOrder() => Threads.Run(() =>
    {
        var inputs = Pending(Count);
        var promises = PromisesOf(inputs);
        var results = Promise.All(
            Oath.All(promises),
            Oath.Ignore(promises),
            Oath.Map(promises, x => x),
            Oath.Filter(promises, _ => true),
            Oath.MapLimit(promises, 64, (promise, _) => promise),
            Oath.MapLimit(promises, Count, (promise, _) => promise),
            Oath.Reduce(promises, new List<int>(), (list, x) => { list.Add(x); return list; }).Then(list => list.ToArray()),
            Oath.InCompletionOrder(promises).Select(outcome => outcome.Value).Order().ToArrayAsync().ToPromise());
        Threads.Run([.. Enumerable.Range(0, 4).Select(first => new Action(() =>
        {
            for (var i = first; i < Count; i += 4)
            {
                inputs[i].Resolve(i);
            }
        }))]);

        Assert.All(results.Get(Threads.Patience), values => values.ShouldBe(Enumerable.Range(0, Count)));
    });

    [Fact]
    public void MapLimit_HoldsTheLimit_StartsInOrder_AndReportsInOrder() => Threads.Run(() =>
    {
        var (started, reports, running) = (new List<int>(), new List<long>(), 0);
        var result = Oath.MapLimit(
            Enumerable.Range(1, Count),
            3,
            async (item, _) =>
            {
                started.Add(item);
                var together = Interlocked.Increment(ref running);
                await Task.Yield();
                Interlocked.Decrement(ref running);
                return together;
            },
            progress: new Reporter<WorkProgress>(progress => reports.Add(progress.Done)));

        result.Get(Threads.Patience).Max().ShouldBeLessThanOrEqualTo(3);
        started.ShouldBe(Enumerable.Range(1, Count));
        reports.ShouldBe(started.Select(item => (long)item));
    });

    [Fact]
    public void CancelAgainstResolveAndTheToken_OneWins_AndCallbacksRunOnlyIfCancelled() => Threads.Run(() =>
    {
        var (resolves, calls, wins) = (new Action<int>[Count], new int[Count], new bool[Count]);
        var sources = Enumerable.Range(0, Count).Select(_ => new CancellationTokenSource()).ToArray();
        var promises = sources.Select((source, i) => new CancellablePromise<int>(
            (resolve, _, onCancel) =>
            {
                resolves[i] = resolve;
                onCancel(() => Interlocked.Increment(ref calls[i]));
            },
            source.Token)).ToArray();
        InStep(i => resolves[i](i), i => wins[i] = promises[i].Cancel(), i => sources[i].Cancel());

        Assert.All(promises, (promise, i) =>
        {
            (promise.State, calls[i]).ShouldBe(promise.IsCancelled ? (PromiseState.Rejected, 1) : (PromiseState.Fulfilled, 0));
            (wins[i] && !promise.IsCancelled).ShouldBeFalse();
        });
    });

    [Fact]
    public void CancelAgainstFinishingWork_EveryResultSettles_AndEveryTimerIsReleased() => Threads.Run(() =>
    {
        var inputs = Pending(Count);
        var sources = Enumerable.Range(0, Count).Select(_ => new CancellationTokenSource()).ToArray();
        var results = Promise.AllSettled(inputs.SelectMany((input, i) => new Promise[]
        {
            Oath.Timeout(_ => input.Promise, Second, Time, sources[i].Token),
            Oath.MapLimit([1, 2], 1, (_, _) => input.Promise, sources[i].Token),
        }));
        InStep(i => inputs[i].Resolve(i), i => sources[i].Cancel());

        results.Get(Threads.Patience).ShouldAllBe(outcome => outcome.IsFulfilled || outcome.Reason is OperationCanceledException);
        Time.LiveTimers.ShouldBe(0);
    });

    /// <summary>Runs each action over every index on a thread of its own, and keeps the threads close together.</summary>
    private static void InStep(params Action<int>[] actions)
    {
        using var barrier = new Barrier(actions.Length);
        Threads.Run([.. actions.Select(action => new Action(() =>
        {
            for (var i = 0; i < Count; i++)
            {
                (i % 50 != 0 || barrier.SignalAndWait(Threads.Patience)).ShouldBeTrue();
                action(i);
            }
        }))]);
    }
}
