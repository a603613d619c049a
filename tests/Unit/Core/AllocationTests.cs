namespace Promises.Tests;

/// <summary>The allocation budgets.</summary>
[Collection(Alone.Name)]
public class AllocationTests : LoopTest
{
    private const int Count = 500;

    [Fact]
    public void Then_ALink_IsOneSmallObject()
    {
        Enter();
        BytesEach(last => last.Then(static x => x + 1)).ShouldBe(48);
        BytesEach(last => last.Catch(static _ => 0)).ShouldBe(48);
        BytesEach(last => last.Then(static x => x + 1, static _ => 0)).ShouldBe(56);
        BytesEach(last => last.Then(this, static (_, x) => x + 1)).ShouldBe(56);
    }

    [Fact]
    public void Rejection_PassesALink_WithNoAllocationAndNoThrow()
    {
        Enter();
        var error = new IOException();
        Bytes(() =>
        {
            var last = Promise.Reject<int>(error);
            for (var i = 0; i < Count; i++)
            {
                last = last.Then(static x => x + 1);
            }

            last.Catch(static _ => 0);
        }).ShouldBeLessThan(Count * 49);
        error.StackTrace.ShouldBeNull();
    }

    [Fact]
    public void All_AnInput_CostsItsPromiseAndTwoSlots()
    {
        Enter();
        var (deferreds, promises) = (new Deferred<int>[Count], new Promise<int>[Count]);
        Bytes(() =>
        {
            for (var i = 0; i < Count; i++)
            {
                promises[i] = (deferreds[i] = Promise.WithResolvers<int>()).Promise;
            }

            Promise.All(promises);
            Array.ForEach(deferreds, static deferred => deferred.Resolve(1));
        }).ShouldBeLessThan(Count * 45);
    }

    [Fact]
    public void AwaitOfASettledPromise_CommonValuesAndAnIdleDrain_AllocateNothing()
    {
        Enter();
        var settled = Promise.Resolve(7);
        Bytes(() =>
        {
            var awaiter = settled.GetAwaiter();
            _ = awaiter.IsCompleted ? awaiter.GetResult() : throw new InvalidOperationException();
            _ = (Promise.Resolve(), Promise.Resolve(true), Promise.Resolve(false), Promise.Resolve(0), Promise.Resolve(""), Promise.Resolve((string)null));
            Loop.RunFor(TimeSpan.FromSeconds(1));
        }).ShouldBe(0);
    }

    [Fact]
    public void Queue_AJobFromOutsideOrInside_AllocatesNothing()
    {
        Enter();
        var context = SynchronizationContext.Current;
        Bytes(() =>
        {
            for (var i = 0; i < Count; i++)
            {
                context.Post(static state => ((SynchronizationContext)state).Post(static _ => { }, null), context);
            }
        }).ShouldBe(0);
    }

    [Fact]
    public void SwitchTo_InAMethodThatIsWaitingAlready_AllocatesNothing()
    {
        Enter();
        async Promise Step(int times)
        {
            for (var i = 0; i < times; i++)
            {
                await Loop.SwitchTo();
            }
        }

        Bytes(() => _ = Step(Count)).ShouldBe(Bytes(() => _ = Step(1)));
    }

    [Fact]
    public void Then_OverReferenceTypes_IsOneObjectWhetherItReturnsAValueOrAPromise()
    {
        Enter();
        var ready = Promise.Resolve("ready");
        Bytes(() => ready.Then(static text => text)).ShouldBe(48);
        Bytes(() => ready.Then(ready, static (inner, _) => inner)).ShouldBe(56);
    }

    [Fact]
    public void Then_ReturningATaskThatHasFinished_IsStillOneObject()
    {
        Enter();
        var done = Task.FromResult(1);
        BytesEach(last => last.Then(static x => new ValueTask<int>(x + 1))).ShouldBe(48);
        BytesEach(last => last.Then(done, static (task, _) => task)).ShouldBe(56);
        var ready = Promise.Resolve();
        Bytes(() => ready.Then(static () => Task.CompletedTask).Then(static () => default(ValueTask))).ShouldBe(2 * 48);
    }

    private long BytesEach(Func<Promise<int>, Promise<int>> link) => Bytes(() =>
    {
        var last = Promise.Resolve(1);
        for (var i = 0; i < Count; i++)
        {
            last = link(last);
        }
    }) / Count;

    /// <summary>Measures a call and its jobs, after both buffers of the queue have grown to fit.</summary>
    private long Bytes(Action action)
    {
        var bytes = 0L;
        for (var round = 0; round < 4; round++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            action();
            Loop.RunUntilIdle();
            bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        return bytes;
    }
}
