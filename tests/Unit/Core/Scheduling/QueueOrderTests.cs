namespace Promises.Tests;

/// <summary>A job from another thread keeps its place among the jobs that a running loop queues for itself.</summary>
public class QueueOrderTests : LoopTest
{
    private readonly List<string> _log = [];

    [Fact]
    public void JobFromAnotherThread_ComesBeforeTheNextLink()
    {
        Enter();
        var other = Logging("other");
        Promise.Resolve().Then(() => Threads.Run(() => other.Resolve())).Then(() => _log.Add("next link"));

        Loop.RunUntilIdle();
        _log.ShouldBe(["other", "next link"]);
    }

    [Theory]
    [InlineData("a")]
    [InlineData("a", "b")]
    public void JobFromAnotherThread_ComesBeforeTheHandlersOfALaterResolve(params string[] handlers)
    {
        Enter();
        var (other, own) = (Logging("other"), Logging(handlers));
        SynchronizationContext.Current.Post(
            _ =>
            {
                Threads.Run(() => other.Resolve());
                own.Resolve();
            },
            null);

        Loop.RunUntilIdle();
        _log.ShouldBe(["other", .. handlers]);
    }

    [Fact]
    public void JobFromAnotherThread_RunsInTheSameDrain_BeforeTheIdleCallbacks()
    {
        Enter();
        var (first, second) = (Logging("first"), Logging("second"));
        SynchronizationContext.Current.Post(_ => Threads.Run(() => first.Resolve()), null);
        Loop.OnIdle(() =>
        {
            _log.Add("idle");
            Threads.Run(() => second.Resolve());
        });

        Loop.RunUntilIdle().ShouldBe(4);
        _log.ShouldBe(["first", "idle", "second"]);
    }

    [Fact]
    public void ThenFromAnotherThread_WhileTheLoopRuns_KeepsBothHandlers()
    {
        Enter();
        var deferred = Logging("own");
        Promise.Resolve().Then(() =>
        {
            Threads.Run(() =>
            {
                using var scope = Loop.Enter();
                deferred.Promise.Then(() => _log.Add("other"));
            });
            deferred.Resolve();
        }).Then(() => _log.Add("next link"));

        Loop.RunUntilIdle();
        _log.ShouldBe(["own", "other", "next link"]);
    }

    [Fact]
    public void Then_WhileEarlierHandlersAreBeingHandedOut_GoesBehindThem()
    {
        var deferred = Promise.WithResolvers();
        void Then(string name)
        {
            using var scope = Loop.Enter();
            deferred.Promise.Then(() => _log.Add(name));
        }

        // This host is woken after the promise has settled, and before the loop has been given its handler.
        using (new Host(() => Array.ForEach(["late 1", "late 2"], Then)).Enter())
        {
            deferred.Promise.Then(() => { });
        }

        Then("early");
        deferred.Resolve();

        Loop.RunUntilIdle();
        _log.ShouldBe(["early", "late 1", "late 2"]);
    }

    [Fact]
    public void Drain_PutsBackTheThreadsContext()
    {
        var before = SynchronizationContext.Current;
        Loop.OnIdle(() => _log.Add("ran"));

        Loop.RunUntilIdle();

        _log.ShouldBe(["ran"]);
        SynchronizationContext.Current.ShouldBeSameAs(before);
    }

    private Deferred Logging(params string[] names)
    {
        var deferred = Promise.WithResolvers();
        Array.ForEach(names, name => deferred.Promise.Then(() => _log.Add(name)));
        return deferred;
    }

    private sealed class Host(Action onWake) : PromiseScheduler
    {
        protected override void Schedule(Action runJobs) => onWake();
    }
}
