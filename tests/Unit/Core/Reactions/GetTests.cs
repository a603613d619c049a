namespace Promises.Tests;

public class GetTests : LoopTest
{
    private readonly IOException _error = new("boom");

    [Fact]
    public void Get_InAnEnteredLoop_RunsJobsOnlyUntilSettled()
    {
        Enter();
        var first = Promise.Resolve(1).Then(x => x + 1);
        var later = first.Then(x => x + 1);
        first.Get().ShouldBe(2);
        later.State.ShouldBe(PromiseState.Pending);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Get_SettledByAnotherThread_Wakes(bool inLoop) => Threads.Run(() =>
    {
        using var scope = (inLoop ? Loop : PromiseScheduler.ThreadPool).Enter();
        var waiter = Thread.CurrentThread;
        Task<int> WhenAsleep() => Task.Run(() => SpinWait.SpinUntil(() => waiter.ThreadState.HasFlag(ThreadState.WaitSleepJoin), Threads.Patience) ? 1 : 0);
        WhenAsleep().ToPromise().Get().ShouldBe(1);
        WhenAsleep().ToPromise().Then(x => x + 1).Get(TimeSpan.MaxValue).ShouldBe(2);
    });

    [Fact]
    public void Get_StillPending_TimesOut()
    {
        var never = Promise.WithResolvers<int>().Promise;
        Should.Throw<TimeoutException>(() => never.Get(TimeSpan.FromMilliseconds(5))).Message.ShouldContain("00:00:00.005");
        Enter();
        Should.Throw<TimeoutException>(() => never.Get(TimeSpan.FromMilliseconds(5)));
        Should.Throw<ArgumentOutOfRangeException>(() => never.Get(TimeSpan.FromSeconds(-1))).Message.ShouldContain("zero or more");
    }

    [Fact]
    public void Get_WhileJobsNeverEnd_StillTimesOut()
    {
        Enter();
        var stop = false;
        Promise Poll() => stop ? null : Promise.Resolve().Then(Poll);
        Should.Throw<TimeoutException>(() => Poll().Get(TimeSpan.FromMilliseconds(5)));
        stop = true;
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Get_OnAPendingPromiseInsideAHandler_Throws(bool inLoop)
    {
        using var scope = (inLoop ? Loop : PromiseScheduler.ThreadPool).Enter();
        var handler = Promise.Resolve().Then(() => Promise.WithResolvers().Promise.Get(TimeSpan.Zero));
        Should.Throw<InvalidOperationException>(() => handler.Get(Threads.Patience)).Message.ShouldContain("Use Then or await");
        Promise.Resolve().Then(() => Promise.Resolve(3).Get()).Get(Threads.Patience).ShouldBe(3);
    }

    [Theory]
    [InlineData(true, typeof(InvalidOperationException))]
    [InlineData(false, typeof(TimeoutException))]
    public void Get_AfterAnAwait_ThrowsInALoopAndWaitsOnThePool(bool inLoop, Type thrown)
    {
        using var scope = (inLoop ? Loop : PromiseScheduler.ThreadPool).Enter();
        var gate = Promise.WithResolvers();
        var method = Promise.Try(async () =>
        {
            await gate.Promise.Then(() => { });
            Promise.WithResolvers().Promise.Get(TimeSpan.Zero);
        });
        gate.Resolve();
        Should.Throw(() => method.Get(Threads.Patience), thrown);
    }

    [Fact]
    public void Get_ThrowsTheReason_WhichCountsAsHandled()
    {
        Enter();
        using var log = new RejectionLog(_error);
        Should.Throw<IOException>(() => Promise.Reject(_error).Get()).ShouldBeSameAs(_error);
        var deferred = Promise.WithResolvers();
        Loop.OnIdle(() =>
        {
            // Rejected under another loop, which goes idle before this Get wakes.
            PromiseLoop.Run(() => Promise.Resolve(deferred.Reject(_error)));
        });
        Should.Throw<IOException>(() => deferred.Promise.Get());
        Loop.RunUntilIdle();
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void Get_TimedOut_DoesNotHideALaterRejection()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var deferred = Promise.WithResolvers();
        Should.Throw<TimeoutException>(() => deferred.Promise.Get(TimeSpan.Zero));
        deferred.Reject(_error);
        Loop.RunUntilIdle();
        log.Unhandled.Count.ShouldBe(1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Get_OnAThreadThatIsInterrupted_DoesNotHideALaterRejection(bool anotherWaits)
    {
        using var log = new RejectionLog(_error);
        var deferred = Promise.WithResolvers();
        Thread waiter = null;
        Threads.Run(
            () => Assert.Throws<ThreadInterruptedException>(() =>
            {
                Volatile.Write(ref waiter, Thread.CurrentThread);
                deferred.Promise.Get();
            }),
            () =>
            {
                SpinWait.SpinUntil(() => Volatile.Read(ref waiter)?.ThreadState.HasFlag(ThreadState.WaitSleepJoin) == true, Threads.Patience).ShouldBeTrue();
                _ = anotherWaits ? Should.Throw<TimeoutException>(() => deferred.Promise.Get(TimeSpan.Zero)) : null;
                waiter.Interrupt();
            });

        Enter();
        deferred.Reject(_error);
        Loop.RunUntilIdle();
        log.Unhandled.Count.ShouldBe(1);
    }

    [Theory]
    [InlineData("none", 1)]
    [InlineData("before", 0)]
    [InlineData("after", 0)]
    public void Get_InterruptedByAJobThatThrows_LeavesTheRejectionToOtherHandlers(string handler, int reports)
    {
        Enter();
        using var log = new RejectionLog(_error);
        var deferred = Promise.WithResolvers();
        if (handler == "before")
        {
            deferred.Promise.Catch(_ => { });
        }

        Loop.OnIdle(() =>
        {
            deferred.Reject(_error);
            throw new FormatException();
        });
        Should.Throw<FormatException>(() => deferred.Promise.Get());
        if (handler == "after")
        {
            deferred.Promise.Catch(_ => { });
        }

        Loop.RunUntilIdle();
        log.Unhandled.Count.ShouldBe(reports);
    }

    [Fact]
    public void Get_OnAnAdoptedPromise_LeavesTheOuterUnhandled()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var (inner, outer) = (Promise.WithResolvers(), Promise.WithResolvers());
        outer.Resolve(inner.Promise);
        Loop.OnIdle(() => inner.Reject(_error));
        Should.Throw<IOException>(() => inner.Promise.Get());
        Loop.RunUntilIdle();
        log.Unhandled.ShouldHaveSingleItem().Promise.ShouldBeSameAs(outer.Promise);
    }
}
