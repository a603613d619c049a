namespace Promises.Tests;

public class LoopTests : LoopTest
{
    private readonly IOException _error = new("boom");
    private readonly List<string> _log = [];

    [Fact]
    public void RunUntilIdle_TwoChains_InterleavesThemAndCountsTheJobs()
    {
        Enter();
        Promise.Resolve().Then(Log("a1")).Then(Log("a2")).Then(Log("a3"));
        Promise.Reject(_error).Then(Log("never")).Catch(_ => _log.Add("b2"));
        _log.ShouldBeEmpty();
        Loop.RunUntilIdle().ShouldBe(5);
        _log.ShouldBe(["a1", "a2", "b2", "a3"]);
        Loop.RunUntilIdle().ShouldBe(0);
    }

    [Fact]
    public void Jobs_QueuedByAnotherThreadDuringAJob_AreNotOvertaken()
    {
        Enter();
        var (remote, local) = (Promise.WithResolvers(), Promise.WithResolvers());
        var (remoteToo, settled) = (Promise.WithResolvers(), Promise.Resolve());
        remote.Promise.Then(Log("1"));
        local.Promise.Then(Log("2"));
        remoteToo.Promise.Then(Log("3"));
        settled.Then(() =>
        {
            Threads.Run(() => remote.Resolve());
            local.Resolve();
            Threads.Run(() => remoteToo.Resolve());
            settled.Then(Log("4"));
        });
        Loop.RunUntilIdle();
        _log.ShouldBe(["1", "2", "3", "4"]);
    }

    [Fact]
    public void Jobs_ManyWhileTheQueueGrows_KeepTheirOrder()
    {
        Enter();
        var (order, queued) = (new List<int>(), 0);
        void Queue()
        {
            var number = queued++;
            Promise.Resolve().Then(() =>
            {
                order.Add(number);
                for (var i = 0; i < 3 && queued < 5000; i++)
                {
                    Queue();
                }
            });
        }

        Queue();
        Loop.RunUntilIdle();
        order.ShouldBe(Enumerable.Range(0, 5000));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(-5)]
    public void RunFor_NoBudget_RunsExactlyOneJob(int milliseconds)
    {
        Enter();
        Promise.Resolve().Then(Log("1")).Then(Log("2"));
        Loop.RunFor(TimeSpan.FromMilliseconds(milliseconds)).ShouldBe(1);
        _log.ShouldBe(["1"]);
    }

    [Fact]
    public void RunFor_AmpleBudget_StopsWhenIdle()
    {
        Enter();
        Promise.Resolve().Then(Log("1")).Then(Log("2"));
        Loop.RunFor(TimeSpan.FromHours(1)).ShouldBe(2);
        Promise.Resolve().Then(Log("3")).Then(Log("4"));
        Loop.RunFor(TimeSpan.MaxValue).ShouldBe(2);
    }

    [Fact]
    public void RunFor_EndlessWork_Returns()
    {
        Enter();
        var stop = false;
        Promise Poll() => stop ? null : Promise.Resolve().Then(Poll);
        var polling = Poll();
        Loop.RunFor(TimeSpan.FromMilliseconds(2)).ShouldBePositive();
        stop = true;
        StateOf(polling).ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void Done_HandlerThrows_ComesOutOfTheDrainAndTheOtherJobsStay()
    {
        Enter();
        Promise.Resolve(1).Done(_ => throw _error);
        Promise.Resolve().Then(Log("1")).Then(Log("2")).Then(Log("3")).Done();
        Should.Throw<IOException>(() => Loop.RunUntilIdle()).ShouldBeSameAs(_error);
        Loop.RunUntilIdle().ShouldBe(2);
        _log.ShouldBe(["1", "2", "3"]);
    }

    [Fact]
    public void OnIdle_RunsAfterEveryJob_OneAtATime()
    {
        Enter();
        Loop.OnIdle(() => Promise.Resolve().Then(Log("after idle 1")));
        Loop.OnIdle(Log("idle 2"));
        Promise.Resolve().Then(Log("1")).Then(Log("2"));
        Loop.RunUntilIdle().ShouldBe(5);
        _log.ShouldBe(["1", "2", "after idle 1", "idle 2"]);
    }

    [Fact]
    public void OnIdle_AsyncCallbackFails_ReachesTheHost()
    {
        Loop.OnIdle(async () =>
        {
            await Task.Yield();
            throw _error;
        });
        Should.Throw<IOException>(() => Loop.RunUntilIdle());
    }

    [Fact]
    public void RunUntilIdle_FromItsOwnJobOrASecondThread_ThrowsAndLosesNothing()
    {
        Enter();
        var job = Promise.Resolve().Then(() =>
        {
            Should.Throw<InvalidOperationException>(() => Loop.RunUntilIdle()).Message.ShouldContain("its own jobs");
            Threads.Run(() => Should.Throw<InvalidOperationException>(() => Loop.RunFor(TimeSpan.Zero)).Message.ShouldContain("another thread"));
        });
        StateOf(job.Then(Log("later"))).ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void Dispose_WithJobsWaiting_SendsEveryKindToThePoolInOrder()
    {
        Enter();
        using var idle = new ManualResetEventSlim();
        var (settled, pending, order) = (Promise.Resolve(1), Promise.WithResolvers(), new List<int>());
        var handlers = Enumerable.Range(0, 50).Select(i => settled.Then(_ => order.Add(i))).ToList();
        async Promise<PromiseScheduler> AwaitPromise() => await pending.Promise.Then(() => PromiseScheduler.Current);
        async Task<PromiseScheduler> AwaitFromTask() => await AwaitPromise();
        var awaiter = AwaitFromTask().ToPromise();
        Loop.OnIdle(idle.Set);
        Loop.Dispose();
        handlers.Add(settled.Then(_ => order.Add(50)));
        pending.Resolve();
        Promise.All(handlers).Get(Threads.Patience);
        order.ShouldBe(Enumerable.Range(0, 51));
        awaiter.Get(Threads.Patience).ShouldBe(PromiseScheduler.ThreadPool);
        idle.ShouldBeSet();
        Loop.RunUntilIdle().ShouldBe(0);
    }

    [Fact]
    public void Dispose_InsideAJob_TheRestRunOnThePool()
    {
        Enter();
        var rest = Promise.Resolve().Then(Loop.Dispose).Then(() => PromiseScheduler.Current);
        Loop.RunUntilIdle().ShouldBe(1);
        rest.Get(Threads.Patience).ShouldBe(PromiseScheduler.ThreadPool);
    }

    [Fact]
    public void Context_Send_RunsOnTheLoopAndThrowsAtTheSender()
    {
        Enter();
        var context = SynchronizationContext.Current;
        context.CreateCopy().ShouldBeSameAs(context);
        context.Send(_ => _log.Add("inline"), null);
        var thread = 0;
        var sender = Task.Run(() =>
        {
            context.Send(_ => thread = Environment.CurrentManagedThreadId, null);
            context.Send(_ => throw _error, null);
        });
        Should.Throw<IOException>(() => sender.ToPromise().Get(Threads.Patience));
        thread.ShouldBe(Environment.CurrentManagedThreadId);
        _log.ShouldBe(["inline"]);
    }

    [Fact]
    public void TheLoopsContext_RefusesANullCallback()
    {
        Enter();

        Should.Throw<ArgumentNullException>(() => SynchronizationContext.Current.Post(null, null));
    }

    private Action Log(string entry) => () => _log.Add(entry);
}
