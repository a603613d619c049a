using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class InCompletionOrderTests : OathTest
{
    [Fact]
    public void ThoseSettledAlready_ComeInInputOrder()
    {
        Enter();

        var outcomes = Oath.InCompletionOrder(Promise.Resolve(1), Promise.Resolve(2)).ToListAsync().ToPromise();

        ValueOf(outcomes).Select(outcome => outcome.Value).ShouldBe([1, 2]);
    }

    [Fact]
    public void GivesEachOutcomeAsItComes_WithThoseSettledAlreadyFirst()
    {
        Enter();
        var inputs = Pending(4);
        var seen = new List<Settlement<int>>();
        inputs[3].Resolve(3);
        var reading = Promise.Try(async () =>
        {
            await foreach (var outcome in Oath.InCompletionOrder(PromisesOf(inputs)))
            {
                seen.Add(outcome);
            }
        });
        inputs[2].Reject(Error);
        inputs[0].Resolve(0);

        StateOf(reading).ShouldBe(PromiseState.Pending);
        seen.ShouldBe([Settlement.Fulfilled(3), Settlement.Rejected<int>(Error), Settlement.Fulfilled(0)]);
        inputs[1].Resolve(1);
        StateOf(reading).ShouldBe(PromiseState.Fulfilled);
        seen.Count.ShouldBe(4);
    }

    [Fact]
    public void AReaderLeaves_TheOrderIsStillRecordedForTheNext()
    {
        Enter();
        var inputs = Pending(3);
        var outcomes = Oath.InCompletionOrder(PromisesOf(inputs));
        inputs[1].Resolve(1);
        ValueOf(outcomes.FirstAsync().ToPromise()).Value.ShouldBe(1);
        Heap.Collect();
        inputs[2].Resolve(2);
        inputs[0].Resolve(0);

        ValueOf(outcomes.ToListAsync().ToPromise()).Select(outcome => outcome.Value).ShouldBe([1, 2, 0]);
    }

    [Fact]
    public void AReaderThatWaits_IsServedThoughNothingElseRefersToTheStream()
    {
        Enter();
        var input = Promise.WithResolvers<int>();
        Promise<int> count = null;
        Heap.Weak(() => count = Oath.InCompletionOrder(input.Promise).CountAsync().ToPromise());
        Heap.Collect();
        input.Resolve(1);

        ValueOf(count).ShouldBe(1);
    }

    [Fact]
    public void WithNoValues_GivesOutcomesWithNone()
    {
        Enter();
        var outcomes = Oath.InCompletionOrder(Promise.Reject(Error), Promise.Resolve()).ToArrayAsync().ToPromise();

        ValueOf(outcomes).ShouldBe([Settlement.Rejected(Error), Settlement.Fulfilled()]);
    }

    [Fact]
    public void OnThePool_KeepsTheOrderOfSettling_ForEveryReader() => Threads.Run(() =>
    {
        var inputs = Pending(5000);
        var outcomes = Oath.InCompletionOrder(PromisesOf(inputs));
        PromiseScheduler.Current.ShouldBeSameAs(PromiseScheduler.ThreadPool);
        Promise<int[]> Read() => outcomes.Select(outcome => outcome.Value).ToArrayAsync().ToPromise();
        var early = Promise.All(Read(), Read());
        var order = Enumerable.Range(0, inputs.Length).Reverse().ToArray();
        Array.ForEach(order, i => inputs[i].Resolve(i));

        early.Get(Threads.Patience).ShouldBe([order, order]);
        Read().Get(Threads.Patience).ShouldBe(order);
    });

    [Fact]
    public void Cancelling_EndsAWait_AndRefusesFurtherReads()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var waiting = Oath.InCompletionOrder(Never()).ToArrayAsync(source.Token).ToPromise();
        var ready = Oath.InCompletionOrder(Promise.Resolve(1)).GetAsyncEnumerator(source.Token);
        Loop.RunUntilIdle();
        source.Cancel();

        ReasonOf(waiting).ShouldBeAssignableTo<OperationCanceledException>().CancellationToken.ShouldBe(source.Token);
        ReasonOf(ready.MoveNextAsync().ToPromise()).ShouldBeAssignableTo<OperationCanceledException>();
    }
}
