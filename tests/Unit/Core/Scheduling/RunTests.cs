namespace Promises.Tests;

public class RunTests
{
    private readonly IOException _error = new("boom");

    public static TheoryData<bool> OnPool => [false, true];

    [Fact]
    public void RunAsync_AFailureReachesDone_EndsTheLoopAndRejects() => Threads.Run(() =>
    {
        var error = new IOException();
        var (never, later) = (Promise.WithResolvers(), Promise.WithResolvers());
        Promise<PromiseScheduler> ranOn = null;

        var run = PromiseLoop.RunAsync(() =>
        {
            ranOn = later.Promise.Then(() => PromiseScheduler.Current);
            Promise.Reject(error).Done();
            return never.Promise;
        });

        Assert.Throws<IOException>(() => run.Get(Threads.Patience)).ShouldBeSameAs(error);
        later.Resolve();
        ranOn.Get(Threads.Patience).ShouldBeSameAs(PromiseScheduler.ThreadPool);
    });

    [Fact]
    public void Run_AwaitsATask_ComesBackToThisThread() =>
        PromiseLoop.Run(async () =>
        {
            await Task.Run(() => { });
            await Task.Delay(1);
            return Environment.CurrentManagedThreadId;
        }).ShouldBe(Environment.CurrentManagedThreadId);

    [Theory]
    [MemberData(nameof(OnPool))]
    public void Run_MainSettlesEarly_StillEmptiesTheQueue(bool onPool)
    {
        using var log = new RejectionLog(_error);
        var steps = 0;
        Run(onPool, () =>
        {
            void FailLater() => Promise.Resolve().Then(() => steps++).Then(() => throw _error);
            Promise.Resolve().Then(() => steps++).Then(() => PromiseScheduler.Current.OnIdle(FailLater));
            return Promise.Resolve(5);
        }).ShouldBe(5);
        (steps, log.Unhandled.Count).ShouldBe((2, 1));
    }

    [Theory]
    [MemberData(nameof(OnPool))]
    public void Run_MainThrowsOrRejects_ThrowsThatAndReportsNothing(bool onPool)
    {
        using var log = new RejectionLog(_error);
        Should.Throw<IOException>(() => Run<int>(onPool, () => throw _error)).ShouldBeSameAs(_error);
        Should.Throw<IOException>(() => Run(onPool, () => Promise.Resolve().Then<int>(() => throw _error))).ShouldBeSameAs(_error);
        Heap.Collect();
        log.Unhandled.ShouldBeEmpty();
    }

    [Theory]
    [MemberData(nameof(OnPool))]
    public void Run_DoneThrows_EndsWithThatAndLosesNothing(bool onPool)
    {
        var mainReason = new FormatException();
        using var log = new RejectionLog(mainReason);
        Promise<PromiseScheduler> rest = null;
        Should.Throw<IOException>(() => Run(onPool, () =>
        {
            Promise.Reject(_error).Done();
            rest = Promise.Resolve().Then(() => PromiseScheduler.Current);
            return Promise.Reject<int>(mainReason);
        }));
        rest.Get(Threads.Patience).ShouldBe(PromiseScheduler.ThreadPool);
        SpinWait.SpinUntil(
            () =>
            {
                Heap.Collect();
                return !log.Unhandled.IsEmpty;
            },
            Threads.Patience).ShouldBeTrue();
    }

    [Theory]
    [MemberData(nameof(OnPool))]
    public void Run_AfterItHasFinished_JobsGoToThePool(bool onPool)
    {
        var late = Promise.WithResolvers();
        Promise<PromiseScheduler> handler = null;
        Run(onPool, () =>
        {
            handler = late.Promise.Then(() => PromiseScheduler.Current);
            return Promise.Resolve(0);
        });
        late.Resolve();
        handler.Get(Threads.Patience).ShouldBe(PromiseScheduler.ThreadPool);
    }

    [Fact]
    public void Run_InsideAHandler_LeavesTheOuterLoopAsItWas() =>
        PromiseLoop.Run(() => Promise.Resolve().Then(() =>
        {
            var (scheduler, context) = (PromiseScheduler.Current, SynchronizationContext.Current);
            PromiseLoop.Run(() => Promise.Resolve().Then(() => PromiseScheduler.Current)).ShouldNotBe(scheduler);
            (PromiseScheduler.Current, SynchronizationContext.Current).ShouldBe((scheduler, context));
            Should.Throw<InvalidOperationException>(() => Promise.WithResolvers().Promise.Get(TimeSpan.Zero));
            return Promise.Resolve().Then(() => PromiseScheduler.Current.ShouldBe(scheduler));
        }));

    [Fact]
    public void RunAsync_AThousandWaitingLoops_BlockNoThread()
    {
        var gate = Promise.WithResolvers();
        using var started = new CountdownEvent(1000);
        var loops = Enumerable.Range(0, 1000).Select(_ => PromiseLoop.RunAsync(() =>
        {
            started.Signal();
            return gate.Promise;
        })).ToList();
        started.Wait(Threads.Patience).ShouldBeTrue();
        gate.Resolve();
        Promise.All(loops).Get(Threads.Patience);
    }

    [Fact]
    public void RunAsync_WorkEndsOnManyThreads_RunsOneJobAtATime()
    {
        var count = 0;
        var local = new AsyncLocal<string> { Value = "caller" };
        PromiseLoop.RunAsync(() => Promise.All(Enumerable.Range(0, 5000).Select(_ => Task.Run(() => { }).ToPromise().Then(() => count++)))
            .Then(_ => local.Value)).Get(Threads.Patience).ShouldBe("caller");
        count.ShouldBe(5000);
    }

    private static T Run<T>(bool onPool, Func<Promise<T>> main) => onPool ? PromiseLoop.RunAsync(main).Get(Threads.Patience) : PromiseLoop.Run(main);
}
