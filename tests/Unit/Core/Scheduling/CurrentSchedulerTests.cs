namespace Promises.Tests;

public class CurrentSchedulerTests
{
    [Fact]
    public void Current_PrefersEnteredThenContextThenTaskSchedulerThenPool() => Threads.Run(() =>
    {
        PromiseScheduler.Current.ShouldBe(PromiseScheduler.ThreadPool);
        var tasks = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
        Task.Factory.StartNew(
            () =>
            {
                var forTasks = PromiseScheduler.Current;
                forTasks.ShouldNotBe(PromiseScheduler.ThreadPool);
                SynchronizationContext.SetSynchronizationContext(new SynchronizationContext());
                PromiseScheduler.Current.ShouldBe(forTasks);
                var context = new ManualContext();
                SynchronizationContext.SetSynchronizationContext(context);
                PromiseScheduler.Current.ShouldBe(PromiseScheduler.For(context));
                using (PromiseScheduler.ThreadPool.Enter())
                {
                    (PromiseScheduler.Current, SynchronizationContext.Current).ShouldBe((PromiseScheduler.ThreadPool, context));
                }

                SynchronizationContext.SetSynchronizationContext(null);
                return Promise.Resolve().Then(() => TaskScheduler.Current).AsTask();
            },
            default,
            TaskCreationOptions.None,
            tasks).Unwrap().ToPromise().Get(Threads.Patience).ShouldBe(tasks);
    });

    [Fact]
    public void For_APlainContextOrALoopsOwn_GivesThePoolOrThatLoop()
    {
        PromiseScheduler.For(new SynchronizationContext()).ShouldBe(PromiseScheduler.ThreadPool);
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        PromiseScheduler.For(SynchronizationContext.Current).ShouldBe(loop);
    }

    [Fact]
    public void Enter_DisposedTwiceOrOutOfOrder_RestoresWhatWasThere() => Threads.Run(() =>
    {
        using PromiseLoop outer = new(), inner = new();
        var (outerScope, innerScope) = (outer.Enter(), inner.Enter());
        outerScope.Dispose();
        PromiseScheduler.Current.ShouldBe(inner);
        innerScope.Dispose();
        (PromiseScheduler.Current, SynchronizationContext.Current).ShouldBe((PromiseScheduler.ThreadPool, null));
        using var again = outer.Enter();
        innerScope.Dispose();
        PromiseScheduler.Current.ShouldBe(outer);
    });

    [Fact]
    public void Enter_DisposedOnAnotherThread_LeavesThatThreadAlone() => Threads.Run(() =>
    {
        using PromiseLoop first = new(), second = new();
        var scope = first.Enter();
        Threads.Run(() =>
        {
            using var own = second.Enter();
            scope.Dispose();
            PromiseScheduler.For(SynchronizationContext.Current).ShouldBe(second);
        });
        SynchronizationContext.SetSynchronizationContext(null);
        PromiseScheduler.Current.ShouldBe(PromiseScheduler.ThreadPool);
    });

    [Fact]
    public void Enter_DisposedInsideAJob_EndsWithTheDrain() => Threads.Run(() =>
    {
        using var loop = new PromiseLoop();
        var scope = loop.Enter();
        var job = Promise.Resolve().Then(scope.Dispose).Then(() => PromiseScheduler.Current);
        loop.RunUntilIdle();
        (job.Value, PromiseScheduler.Current).ShouldBe((loop, PromiseScheduler.ThreadPool));
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Job_LeavesASchedulerOrContextBehind_TheNextDoesNotSeeIt(bool inLoop) => Threads.Run(() =>
    {
        using PromiseLoop loop = new(), other = new();
        using var scope = (inLoop ? loop : PromiseScheduler.ThreadPool).Enter();
        var expected = (PromiseScheduler.Current, SynchronizationContext.Current);
        var first = Promise.WithResolvers();
        var last = first.Promise.Then(() => { other.Enter(); }).Then(() => (PromiseScheduler.Current, SynchronizationContext.Current));
        first.Resolve();
        last.Get(Threads.Patience).ShouldBe(expected);
    });

    [Fact]
    public void Handlers_OfOnePromiseOnSeveralSchedulers_EachRunOnTheirOwn() => Threads.Run(() =>
    {
        using PromiseLoop undrained = new(), loop = new();
        var deferred = Promise.WithResolvers();
        Promise<PromiseScheduler> On(PromiseScheduler scheduler)
        {
            using var scope = scheduler.Enter();
            return deferred.Promise.Then(() => PromiseScheduler.Current);
        }

        var (waiting, onLoop, onPool) = (On(undrained), On(loop), On(PromiseScheduler.ThreadPool));
        Threads.Run(() => deferred.Resolve());
        onPool.Get(Threads.Patience).ShouldBe(PromiseScheduler.ThreadPool);
        loop.RunUntilIdle();
        (onLoop.Value, waiting.State).ShouldBe((loop, PromiseState.Pending));
    });
}
