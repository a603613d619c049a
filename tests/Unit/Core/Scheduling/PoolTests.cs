namespace Promises.Tests;

public class PoolTests
{
    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 1)]
    [InlineData(true, 20)]
    [InlineData(false, 0)]
    [InlineData(false, 1)]
    [InlineData(false, 20)]
    public void Handlers_OfOnePromise_RunOneAtATimeInOrder(bool fulfils, int attachedEarly) => Threads.Run(() =>
    {
        using var allAttached = new ManualResetEventSlim();
        var (deferred, order, handlers) = (Promise.WithResolvers(), new List<int>(), new List<Promise>());
        void Attach(int count) => handlers.AddRange(Enumerable.Range(handlers.Count, count).Select(i => deferred.Promise.Finally(() =>
        {
            if (i == 0)
            {
                allAttached.ShouldBeSet();
            }

            order.Add(i);
        })).ToList());

        Attach(attachedEarly);
        _ = fulfils ? deferred.Resolve() : deferred.Reject(new IOException());
        Attach(40);
        allAttached.Set();
        Promise.AllSettled(handlers).Get(Threads.Patience);
        Attach(1);
        Promise.AllSettled(handlers).Get(Threads.Patience);
        order.ShouldBe(Enumerable.Range(0, attachedEarly + 41));
    });

    [Fact]
    public void Handler_SettlesAPromiseAndThenBlocks_DoesNotHoldUpThatPromise() => Threads.Run(() =>
    {
        using var ran = new ManualResetEventSlim();
        var (first, other) = (Promise.WithResolvers(), Promise.WithResolvers());
        other.Promise.Then(ran.Set);
        var blocked = first.Promise.Then(() => { }).Then(() =>
        {
            other.Resolve();
            ran.ShouldBeSet();
        });
        first.Resolve();
        blocked.Get(Threads.Patience);
    });

    [Fact]
    public void Thenable_ReturnedByAHandlerBlocks_DoesNotHoldUpWhatItSettles() => Threads.Run(() =>
    {
        using var ran = new ManualResetEventSlim();
        var other = Promise.WithResolvers();
        other.Promise.Then(ran.Set);
        Promise.Resolve().Then(() => new Thenable<bool>((resolve, _) => resolve(other.Resolve() && ran.Wait(Threads.Patience))))
            .Get(Threads.Patience * 2).ShouldBeTrue();
    });

    [Fact]
    public void NextLinkBlocks_TheSiblingHandlerStillRuns() => Threads.Run(() =>
    {
        using var ran = new ManualResetEventSlim();
        var first = Promise.WithResolvers();
        var blocked = first.Promise.Then(() => { }).Then(() => ran.ShouldBeSet());
        first.Promise.Then(ran.Set);
        first.Resolve();
        blocked.Get(Threads.Patience);
    });

    [Fact]
    public void Awaiters_OfOnePromise_DoNotWaitForEachOther() => Threads.Run(() =>
    {
        using var barrier = new Barrier(3);
        var gate = Promise.WithResolvers();
        async Promise<bool> InPromise()
        {
            await gate.Promise;
            return barrier.SignalAndWait(Threads.Patience);
        }

        async Task<bool> InTask()
        {
            await gate.Promise;
            return barrier.SignalAndWait(Threads.Patience);
        }

        var all = Promise.All(InPromise(), InTask().ToPromise(), gate.Promise.Then(() => barrier.SignalAndWait(Threads.Patience)));
        gate.Resolve();
        all.Get(Threads.Patience).ShouldBe([true, true, true]);
    });

    [Fact]
    public void OnIdle_OnThePool_RunsLikeAnyJob()
    {
        using var ran = new ManualResetEventSlim();
        PromiseScheduler.ThreadPool.OnIdle(ran.Set);
        ran.ShouldBeSet();
    }
}
