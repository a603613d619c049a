using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class VirtualTimeTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(50);
    private static readonly DateTimeOffset Start = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Exception _error = new IOException("first");
    private readonly Exception _later = new IOException("second");

    [Fact]
    public void Main_RunsOnThisThread_InANewLoop_AtAFixedDate()
    {
        var (scheduler, context) = (PromiseScheduler.Current, SynchronizationContext.Current);

        var seen = VirtualTime.Run(async time =>
        {
            await Oath.Delay(Hour, time);
            return (Thread.CurrentThread, PromiseScheduler.Current is PromiseLoop, time.GetLocalNow());
        });

        seen.ShouldBe((Thread.CurrentThread, true, Start + Hour));
        (PromiseScheduler.Current, SynchronizationContext.Current).ShouldBe((scheduler, context));
    }

    [Fact]
    public void ADayOfBackOff_PassesAtOnce() => VirtualTime.Run(async time =>
    {
        var options = new RetryOptions { Delay = Hour, Factor = 1 };

        (await Oath.Retry(attempt => attempt < 25 ? throw _error : attempt, 25, options, time)).ShouldBe(25);

        time.GetUtcNow().ShouldBe(Start.AddDays(1));
    });

    [Fact]
    public void Time_MovesOnlyWhenJobsAndIdleCallbacksAreDone_OneTimerAtATime() => VirtualTime.Run(async time =>
    {
        var log = new List<string>();
        void Log(string what) => log.Add($"{what} {time.GetUtcNow().Hour}");
        async Promise Work(string name, int hours)
        {
            await Oath.Delay(hours * Hour, time);
            PromiseScheduler.Current.OnIdle(() => Log($"{name} idle"));
            await Task.Yield();
            Log(name);
        }

        await Promise.All(Work("c", 2), Work("a", 1), Work("b", 1));

        log.ShouldBe(["a 1", "a idle 1", "b 1", "b idle 1", "c 2"]);
    });

    [Fact]
    public void Run_EndsWithTheQueueEmpty_AndFiresNoMoreTimers()
    {
        var log = new List<string>();

        VirtualTime.Run(time =>
        {
            time.CreateTimer(_ => log.Add("timer"), null, Hour, Hour);
            Promise.Resolve().Then(() => { }).Then(() => log.Add("job"));
            return Promise.Resolve();
        });

        log.ShouldBe(["job"]);
    }

    [Fact]
    public void AJobThatComesAfterTheRun_IsNotLost()
    {
        var late = Promise.WithResolvers<int>();
        Promise<int> handled = null;
        VirtualTime.Run(_ =>
        {
            handled = late.Promise.Then(value => value + 1);
            return Promise.Resolve();
        });

        late.Resolve(1);

        handled.Get(Threads.Patience).ShouldBe(2);
    }

    [Fact]
    public void TheClock_DoesNotWaitForRealIO() => Should.Throw<TimeoutException>(() =>
        VirtualTime.Run(time => Oath.Timeout(_ => new TaskCompletionSource().Task, Hour, time))).Message.ShouldContain("within 01:00:00");

    [Fact]
    public void WithNoTimerSet_ItWaitsForOtherThreads()
    {
        var date = VirtualTime.Run(
            async time =>
            {
                var idle = new TaskCompletionSource();
                PromiseScheduler.Current.OnIdle(idle.SetResult);
                await Task.Run(async () =>
                {
                    await idle.Task;
                    await Oath.Delay(Hour, time);
                });
                return time.GetUtcNow();
            },
            Timeout.InfiniteTimeSpan);

        date.ShouldBe(Start + Hour);
    }

    [Fact]
    public void TimersThatAnotherThreadSets_WhileTheRunLooksForOne_AreFired() => VirtualTime.Run(
        async time =>
        {
            for (var round = 0; round < 5_000; round++)
            {
                await Task.Run(() => Oath.Delay(Hour, time).AsTask());
            }

            time.GetUtcNow().ShouldBe(Start + (5_000 * Hour));
        },
        Threads.Patience * 3);

    [Fact]
    public void Failures_AreThrownAsTheyAre_AndNotReported()
    {
        using var log = new RejectionLog(_error);
        void ShouldFail(Func<TimeProvider, Promise> main) => Should.Throw<IOException>(() => VirtualTime.Run(main)).ShouldBeSameAs(_error);

        ShouldFail(_ => throw _error);
        ShouldFail(_ => Promise.Reject(_error));
        ShouldFail(time => Oath.Delay(Hour, time).Then(() => Promise.Reject(_error)));
        ShouldFail(time =>
        {
            time.CreateTimer(_ => throw _error, null, Hour, Hour);
            return Oath.Delay(2 * Hour, time);
        });

        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void AfterADoneHasFailed_LaterFailuresAreReported()
    {
        var last = new IOException("third");
        using var log = new RejectionLog(_error, _later, last);

        Should.Throw<IOException>(() => VirtualTime.Run(_ =>
        {
            Promise.Reject(_error).Done();
            Promise.Reject(_later).Done();
            return Promise.Reject(last);
        })).ShouldBeSameAs(_error);

        log.Unhandled.Select(report => report.Reason).ShouldBe([_later, last], ignoreOrder: true);
    }

    [Theory]
    [InlineData("main rejects")]
    [InlineData("main throws")]
    [InlineData("a Done fails")]
    [InlineData("a timer throws")]
    public void AfterTheRunHasFailed_LaterJobsRun_AndTheirFailuresAreReported(string ending)
    {
        var (late, last) = (Promise.WithResolvers(), new IOException("third"));
        using var log = new RejectionLog(_error, _later, last);
        Promise<string> handled = null;
        Should.Throw<IOException>(() => VirtualTime.Run(time =>
        {
            var loop = PromiseScheduler.Current;
            late.Promise.Done();
            handled = late.Promise.Catch(_ => loop.OnIdle(() => throw last)).Then(() => "ran");
            return EndWithError(ending, time);
        })).ShouldBeSameAs(_error);

        late.Reject(_later);

        handled.Get(Threads.Patience).ShouldBe("ran");
        SpinWait.SpinUntil(() => log.Unhandled.Count == 2, Threads.Patience);
        log.Unhandled.Select(report => report.Reason).ShouldBe([_later, last], ignoreOrder: true);
    }

    [Fact]
    public void AnUnhandledRejection_IsReportedBeforeTimeMoves() => VirtualTime.Run(async time =>
    {
        using var log = new RejectionLog(_error);
        _ = Promise.Reject(_error);

        await Oath.Delay(Hour, time);

        log.Unhandled.Count.ShouldBe(1);
    });

    [Fact]
    public void AHang_SaysThatNothingWasLeftToRun() =>
        HangOf(_ => Promise.WithResolvers().Promise, Brief).ShouldContain("nothing was left to run. Virtual time: 00:00:00. Timers fired: 0.");

    [Fact]
    public void ATimer_FiresWithNoContext_AndTheLoopsIsPutBack()
    {
        var contexts = new List<SynchronizationContext>();

        VirtualTime.Run(async time =>
        {
            contexts.Add(SynchronizationContext.Current);
            time.CreateTimer(_ => contexts.Add(SynchronizationContext.Current), null, Hour, Timeout.InfiniteTimeSpan);
            await Oath.Delay(2 * Hour, time);
            contexts.Add(SynchronizationContext.Current);
        });

        contexts.ShouldBe([contexts[0].ShouldNotBeNull(), null, contexts[0]]);
    }

    [Fact]
    public void EndlessTimers_AreSaidToBeStillFiring() => HangOf(time => Poll(time, TimeSpan.FromSeconds(1)), Brief).ShouldContain("timers were still firing.");

    [Fact]
    public void TimersThatRunOutOfDates_EndTheRunThere() =>
        HangOf(time => Poll(time, TimeSpan.FromDays(49)), Timeout.InfiniteTimeSpan).ShouldMatch("timers were still firing, and the next is due after the year 9999.*Timers fired: 59631\\.");

    [Fact]
    public void EndlessJobs_AreSaidToBeStillRunning_AndDoNotMoveToThePool()
    {
        PromiseLoop loop = null;

        HangOf(
            async _ =>
            {
                loop = (PromiseLoop)PromiseScheduler.Current;
                while (true)
                {
                    await Task.Yield();
                }
            },
            Brief).ShouldContain("jobs were still running");

        loop.RunFor(TimeSpan.Zero).ShouldBe(1);
    }

    [Fact]
    public void AFailure_BesideJobsThatNeverEnd_IsInsideTheTimeout()
    {
        var error = new IOException();
        static Promise Endless() => Promise.Resolve().Then(Endless);

        var timeout = Should.Throw<TimeoutException>(() => VirtualTime.Run(_ => Promise.Race(Endless(), Promise.Reject(error)), Brief));

        timeout.InnerException.ShouldBeSameAs(error);
    }

    [Fact]
    public void WorkThatEndsAsTimeRunsOut_GivesItsResult() => VirtualTime.Run(_ => Promise.Resolve(1).Then(x => x + 1), TimeSpan.Zero).ShouldBe(2);

    [Fact]
    public void BadArguments_AreRefused()
    {
        Should.Throw<ArgumentNullException>(() => VirtualTime.Run((Func<TimeProvider, Promise>)null)).ParamName.ShouldBe("main");
        Should.Throw<ArgumentNullException>(() => VirtualTime.Run((Func<TimeProvider, Task<int>>)null)).ParamName.ShouldBe("main");
        Should.Throw<ArgumentOutOfRangeException>(() => VirtualTime.Run(_ => Promise.Resolve(), -Hour)).ParamName.ShouldBe("timeout");
    }

    internal static string HangOf(Func<TimeProvider, Promise> main, TimeSpan timeout) =>
        Should.Throw<TimeoutException>(() => VirtualTime.Run(main, timeout)).Message;

    private Promise EndWithError(string ending, TimeProvider time)
    {
        switch (ending)
        {
            case "main rejects":
                return Promise.Reject(_error);
            case "main throws":
                throw _error;
            case "a Done fails":
                Promise.Reject(_error).Done();
                break;
            default:
                time.CreateTimer(_ => throw _error, null, Hour, Hour);
                break;
        }

        return Promise.WithResolvers().Promise;
    }

    private static async Promise Poll(TimeProvider time, TimeSpan interval)
    {
        while (true)
        {
            await Oath.Delay(interval, time);
        }
    }
}
