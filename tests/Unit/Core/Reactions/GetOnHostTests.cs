namespace Promises.Tests;

/// <summary>Having entered a scheduler does not let <c>Get</c> run its jobs on the wrong thread.</summary>
public class GetOnHostTests
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(5);

    private readonly ManualContext _window = new();

    [Fact]
    public void Get_OnAHostThatHasGivenNoTurn_RunsTheJobsHere_AndThenOnlyHere() => Threads.Run(() =>
    {
        var scheduler = new Derived(_window.Post);
        using var scope = scheduler.Enter();

        ThreadOfAJob().Get(Threads.Patience).ShouldBe(Thread.CurrentThread);

        Threads.Run(() => ShouldOnlyWait(scheduler));
    });

    [Fact]
    public void Get_OnAHostThatGaveItsTurnElsewhere_OnlyWaits() => Threads.Run(() =>
    {
        var scheduler = new Derived(_window.Post);
        scheduler.OnIdle(() => { });
        Threads.Run(_window.Pump);

        ShouldOnlyWait(scheduler);
    });

    [Fact]
    public void Get_OnAHostThatHasGivenNoTurn_AsksForOne() => Threads.Run(() =>
    {
        using var scope = new Derived(_window.Post).Enter();

        Should.Throw<TimeoutException>(() => Promise.WithResolvers().Promise.Get(Brief));

        _window.Posted.ShouldBe(1);
    });

    [Fact]
    public void Get_OnAContextThatThisThreadDoesNotHave_OnlyWaits() => Threads.Run(() => ShouldOnlyWait(PromiseScheduler.For(_window)));

    [Fact]
    public void Get_OnTheLoopOfAnotherThreadsRun_OnlyWaits() => Threads.Run(() => PromiseLoop.Run(() =>
    {
        var loop = PromiseScheduler.Current;

        Threads.Run(() => ShouldOnlyWait(loop));

        ThreadOfAJob().Get(Threads.Patience).ShouldBe(Thread.CurrentThread);
        return Promise.Resolve();
    }));

    private static Promise<Thread> ThreadOfAJob() => Promise.Resolve().Then(() => Thread.CurrentThread);

    private static void ShouldOnlyWait(PromiseScheduler scheduler)
    {
        using var scope = scheduler.Enter();
        var job = ThreadOfAJob();
        Should.Throw<TimeoutException>(() => job.Get(Brief));
        job.State.ShouldBe(PromiseState.Pending);
    }

    private sealed class Derived(Action<SendOrPostCallback, object> post) : PromiseScheduler
    {
        protected override void Schedule(Action runJobs) => post(_ => runJobs(), null);
    }
}
