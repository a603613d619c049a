namespace Promises.Tests;

[Collection(Alone.Name)]
public class MemoryScaleTests
{
    private const int TenMillion = 10_000_000;

    // Less than one byte a round at a million rounds.
    private const long Slack = 900_000;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void PollingLoop_TenMillionRoundsWithTheFirstPromiseHeld_StaysFlat(bool inLoop) =>
        ShouldStayFlat(inLoop, TenMillion, next => Promise.Resolve().Then(next));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Race_TenMillionRoundsAgainstOneShutdown_StaysFlat(bool inLoop)
    {
        var shutdown = Promise.WithResolvers();
        ShouldStayFlat(inLoop, TenMillion, next =>
        {
            var work = Promise.WithResolvers();
            var race = Promise.Race(work.Promise, shutdown.Promise);
            work.Resolve();
            return race.Then(next);
        });
        GC.KeepAlive(shutdown.Promise);
    }

    [Fact]
    public void Race_AgainstAShutdownThatHasOtherHandlers_StaysFlat()
    {
        var shutdown = Promise.WithResolvers();
        var waiting = shutdown.Promise.AsTask();
        ShouldStayFlat(inLoop: true, 1_000_000, next => Promise.Race(Promise.Resolve(), shutdown.Promise).Then(next));
        waiting.IsCompleted.ShouldBeFalse();
    }

    [Fact]
    public void Race_AgainstOneTaskThatNeverEnds_StaysFlat()
    {
        var never = new TaskCompletionSource();
        ShouldStayFlat(inLoop: true, 100_000, next => Promise.Race(never.Task.ToPromise(), Promise.Resolve()).Then(next));
        GC.KeepAlive(never);
    }

    [Fact]
    public void Recursion_ThatRacesItsCurrentStep_StaysFlat()
    {
        Promise current = null;
        ShouldStayFlat(inLoop: true, 100_000, next => current = Promise.Resolve().Then(() =>
        {
            Promise.Race(current, Promise.Resolve());
            return next();
        }));
    }

    [Fact]
    public void Recursion_ThroughADeferredEachRound_StaysFlat() =>
        ShouldStayFlat(inLoop: true, 1_000_000, next => new Promise(d => d.Resolve(Promise.Resolve().Then(next))));

    [Fact]
    public void Recursion_ThatCatchesEachRound_StaysFlat()
    {
        var error = new IOException();
        ShouldStayFlat(inLoop: true, 1_000_000, next => Promise.Reject(error).Catch(_ => next()));
    }

    [Fact]
    public void Get_TimesOutManyTimes_LeavesNothingOnThePromise()
    {
        var never = Promise.WithResolvers().Promise;
        var before = Heap.Size;
        for (var i = 0; i < 20_000; i++)
        {
            Assert.Throws<TimeoutException>(() => never.Get(TimeSpan.Zero));
        }

        (Heap.Size - before).ShouldBeLessThan(Slack);
        GC.KeepAlive(never);
    }

    [Fact]
    public void Loop_AfterABurst_GivesItsMemoryBack()
    {
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        var before = Heap.Size;
        static void Burst()
        {
            for (var i = 0; i < 300_000; i++)
            {
                Promise.Resolve().Then(() => { });
                PromiseScheduler.Current.OnIdle(static () => { });
            }
        }

        Burst();
        Promise.Resolve().Then(Burst);
        loop.RunUntilIdle().ShouldBe(1_200_001);
        (Heap.Size - before).ShouldBeLessThan(Slack);
    }

    private static void ShouldStayFlat(bool inLoop, int rounds, Func<Func<Promise>, Promise> step)
    {
        using var loop = new PromiseLoop();
        using var scope = (inLoop ? loop : PromiseScheduler.ThreadPool).Enter();
        var (round, early, late) = (0, 0L, 0L);
        Func<Promise> next = null;
        next = () =>
        {
            early = ++round == 1000 ? Heap.Size : early;
            late = round == rounds ? Heap.Size : late;
            return round == rounds ? Promise.Resolve() : step(next);
        };

        var first = next();
        first.Get(Threads.Patience * 5);
        round.ShouldBe(rounds);
        (late - early).ShouldBeLessThan(Slack);
    }
}
