namespace Promises.Tests;

public class HostTests
{
    private readonly IOException _error = new("boom");
    private readonly ManualContext _window = new();

    [Fact]
    public void Context_ManyJobs_AreAskedForOnceAndRunWhenPumped() => Under(_window, () =>
    {
        var log = new List<string>();
        PromiseScheduler.Current.OnIdle(() => log.Add("idle"));
        Promise.Resolve().Then(() => log.Add("1")).Then(() => log.Add("3"));
        Promise.Resolve().Then(() => log.Add("2"));
        (_window.Posted, log.Count).ShouldBe((1, 0));
        _window.Pump();
        log.ShouldBe(["1", "2", "3", "idle"]);
    });

    [Fact]
    public void Context_AnEndlessChain_LeavesRoomForTheHostsOwnWork() => Under(_window, () =>
    {
        var stop = false;
        var rounds = 0;
        Promise Poll() => stop || ++rounds > 100_000 ? null : Promise.Resolve().Then(Poll);
        var polling = Poll();
        _window.Post(_ => stop = true, null);
        _window.Pump();
        polling.State.ShouldBe(PromiseState.Fulfilled);
        rounds.ShouldBeLessThan(100_000);
    });

    [Fact]
    public void Context_Get_RunsPromiseJobsButNotTheHostsWork() => Under(_window, () =>
    {
        var hostRan = false;
        _window.Post(_ => hostRan = true, null);
        Promise.Try(async () => await Promise.Resolve(1).Then(x => x + 1) + await Promise.Resolve(1).Then(x => x)).Get().ShouldBe(3);
        hostRan.ShouldBeFalse();
    });

    [Fact]
    public void Context_CodeAfterAnAwaitPumpsOrWaits_OtherJobsStillRun() => Under(_window, () =>
    {
        var method = Promise.Try(async () =>
        {
            await Promise.Resolve().Then(() => { });
            var inDialog = Promise.Resolve(1).Then(x => x);
            _window.Pump();
            return inDialog.Value + Promise.Resolve(1).Then(x => x).Get(Threads.Patience);
        });
        _window.Pump();
        method.Value.ShouldBe(2);
    });

    [Fact]
    public void Context_Done_ThrowsOnTheContextAndTheOtherJobsRun() => Under(_window, () =>
    {
        Promise.Reject(_error).Done();
        Promise.Resolve(1).Then(x => x).Get().ShouldBe(1);
        Should.Throw<IOException>(_window.Pump).ShouldBeSameAs(_error);
    });

    [Fact]
    public void Context_PostRunsInline_NoHandlerRunsInsideThenOrResolve() => Under(new Context(run => run()), () =>
    {
        var deferred = Promise.WithResolvers();
        var threads = Promise.All(Promise.Resolve().Then(() => Environment.CurrentManagedThreadId), deferred.Promise.Then(() => Environment.CurrentManagedThreadId));
        deferred.Resolve();
        WaitElsewhere(threads).ShouldNotContain(Environment.CurrentManagedThreadId);
    });

    [Theory]
    [InlineData("inline")]
    [InlineData("many threads")]
    [InlineData("throws")]
    [InlineData("inline, then throws")]
    public void HostileContext_HandlersAndAwaits_AllRunOnceInOrder(string kind)
    {
        var posts = 0;
        Under(
            new Context(kind switch
            {
                "inline" => run => run(),
                "many threads" => run => new Thread(() => run()).Start(),
                "throws" => _ => throw _error,
                _ => run => (Interlocked.Increment(ref posts) == 1 ? run : throw _error)(),
            }),
            () =>
            {
                var (settled, order) = (Promise.Resolve(), new List<int>());
                var handlers = Promise.All(Enumerable.Range(0, 3000).Select(i => settled.Then(() => order.Add(i))));
                WaitElsewhere(Promise.Try(async () =>
                {
                    await handlers;
                    await settled.Then(() => order.Add(3000));
                    return order;
                })).ShouldBe(Enumerable.Range(0, 3001));
            });
    }

    [Fact]
    public void DerivedScheduler_RunsHandlersAndAwaitedTasksOnItsHost() => Threads.Run(() =>
    {
        var scheduler = new Derived(_window);
        Promise<PromiseScheduler> method;
        using (scheduler.Enter())
        {
            method = Promise.Resolve().Then(async () =>
            {
                await Task.Yield();
                return PromiseScheduler.Current;
            });
            Promise.Reject(_error).Done();
        }

        Should.Throw<IOException>(_window.Pump);
        _window.Pump();
        method.Value.ShouldBe(scheduler);
    });

    [Fact]
    public void Done_CountsAsAnOperationOfTheContext_UntilItsPromiseSettles()
    {
        var context = new Counting(_window);
        Under(context, () =>
        {
            var work = Promise.WithResolvers();
            work.Promise.Done();
            _window.Pump();
            context.Operations.ShouldBe(1);

            work.Resolve();
            _window.Pump();
            context.Operations.ShouldBe(0);
        });
    }

    [Fact]
    public void ATurn_FinishesEveryChainThatWasWaiting() => Under(_window, () =>
    {
        var chains = Enumerable.Range(0, 2000).Select(_ => Promise.Resolve().Then(() => { }).Then(() => { })).ToList();

        _window.PumpOne();

        chains.ShouldAllBe(chain => chain.State == PromiseState.Fulfilled);
    });

    private static T WaitElsewhere<T>(Promise<T> promise)
    {
        using var pool = PromiseScheduler.ThreadPool.Enter();
        return promise.Get(Threads.Patience);
    }

    private static void Under(SynchronizationContext context, Action test) => Threads.Run(() =>
    {
        SynchronizationContext.SetSynchronizationContext(context);
        test();
    });

    private sealed class Context(Action<Action> post) : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object state) => post(() => d(state));
    }

    private sealed class Counting(SynchronizationContext window) : SynchronizationContext
    {
        public int Operations { get; private set; }

        public override void Post(SendOrPostCallback d, object state) => window.Post(d, state);

        public override void OperationStarted() => Operations++;

        public override void OperationCompleted() => Operations--;
    }

    // begin-snippet: derived-scheduler
    private sealed class Derived(SynchronizationContext dispatcher) : PromiseScheduler
    {
        protected override void Schedule(Action runJobs) => dispatcher.Post(_ => runJobs(), null);
    }
    // end-snippet
}
