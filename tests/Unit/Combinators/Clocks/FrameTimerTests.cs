using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class FrameTimerTests : FrameTest
{
    [Fact]
    public void Tick_CountsFrames_AndIsAllThatMovesTime()
    {
        var (date, stamp) = (Clock.GetUtcNow(), Clock.GetTimestamp());
        (Clock.Frame, Clock.Elapsed).ShouldBe((0, TimeSpan.Zero));
        date.ShouldBe(new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero));

        Frame(16);
        Frame(0);
        Frame(4);

        (Clock.Frame, Clock.Elapsed).ShouldBe((3, Ms(20)));
        Clock.GetElapsedTime(stamp).ShouldBe(Ms(20));
        Clock.GetLocalNow().ShouldBe(date + Ms(20));
        Clock.LocalTimeZone.ShouldBe(TimeZoneInfo.Utc);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(-TimeSpan.TicksPerMillisecond)]
    [InlineData(long.MaxValue)]
    public void Tick_WithABadDelta_ThrowsAndChangesNothing(long ticks)
    {
        Should.Throw<ArgumentOutOfRangeException>(() => Clock.Tick(new(ticks))).ParamName.ShouldBe("delta");

        Frame(1);
        (Clock.Frame, Clock.Elapsed).ShouldBe((1, Ms(1)));
    }

    [Fact]
    public void Timers_FireInTimeOrder_OnTheTickingThread_AtTheirOwnTime()
    {
        var fired = new List<(string, TimeSpan, Thread)>();
        void Set(string name, int time) => After(time, () => fired.Add((name, Clock.Elapsed, Thread.CurrentThread)));
        Threads.Run(() =>
        {
            Set("late", 41);
            Set("c", 40);
            Set("a", 10);
            Set("b", 10);
        });

        Frame(40);

        var here = Thread.CurrentThread;
        fired.ShouldBe([("a", Ms(10), here), ("b", Ms(10), here), ("c", Ms(40), here)]);
    }

    [Fact]
    public void Timers_SetChangedAndDisposedAtRandom_FireAsASortedListSays()
    {
        var random = new Random(1);
        var (fired, expected) = (new List<int>(), new List<int>());
        var set = new List<(int Id, TimeSpan Due)>();
        var timers = Enumerable.Range(0, 300).Select(id => Clock.CreateTimer(_ => fired.Add(id), null, Never, Never)).ToList();
        for (var step = 0; step < 20_000; step++)
        {
            var (id, wait) = (random.Next(timers.Count), random.Next(4) == 0 ? Never : Ms(random.Next(200)));
            timers[id].Change(wait, Never).ShouldBeTrue();
            set.RemoveAll(timer => timer.Id == id);
            if (wait != Never)
            {
                set.Add((id, Clock.Elapsed + wait));
            }

            if (step % 20 == 0)
            {
                Frame(random.Next(10));
                expected.AddRange(set.Where(timer => timer.Due <= Clock.Elapsed).OrderBy(timer => timer.Due).Select(timer => timer.Id));
                set.RemoveAll(timer => timer.Due <= Clock.Elapsed);
            }
        }

        fired.Count.ShouldBeGreaterThan(1000);
        fired.ShouldBe(expected);
    }

    [Fact]
    public void APeriodicTimer_FiresForEachPeriodInTheTick_UntilDisposed()
    {
        var fired = new List<TimeSpan>();
        var timer = Clock.CreateTimer(_ => fired.Add(Clock.Elapsed), null, Ms(5), Ms(10));

        Frame(30);
        timer.DisposeAsync().IsCompletedSuccessfully.ShouldBeTrue();
        Frame(30);

        fired.ShouldBe([Ms(5), Ms(15), Ms(25)]);
        timer.Change(Ms(1), Never).ShouldBeFalse();
    }

    [Fact]
    public void ATimerForNow_WaitsForATick_EvenOneThatKeepsSettingItself()
    {
        var fired = new List<string>();
        ITimer timer = null;
        timer = After(0, () =>
        {
            fired.Add($"again {Clock.Frame}");
            timer.Change(TimeSpan.Zero, TimeSpan.Zero);
            After(10, () => fired.Add($"later {Clock.Frame}"));
        });
        fired.ShouldBeEmpty();

        Frame(10);
        After(0, () => fired.Add("between"));
        Frame(0);

        fired.ShouldBe(["again 1", "later 1", "again 2", "between"]);
    }

    [Fact]
    public void ATimerForNow_SetAndDisposedInOneTick_DoesNotFireInTheNext()
    {
        var fired = new List<string>();
        After(1, () =>
        {
            After(0, () => fired.Add("disposed")).Dispose();
            After(0, () => fired.Add("kept"));
        });

        Frame();
        Frame();

        fired.ShouldBe(["kept"]);
    }

    [Fact]
    public void ALoopOfZeroDelays_GoesRoundOnceATick_EvenWhilePaused()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var rounds = new List<long>();
        async Promise Spin()
        {
            while (rounds.Count < 100)
            {
                await Oath.Delay(TimeSpan.Zero, Clock, source.Token);
                rounds.Add(Clock.Frame);
            }
        }

        var spinning = Spin();
        Frame(16);
        Frame(0);
        Frame(16);
        source.Cancel();

        rounds.ShouldBe([1, 2, 3]);
        ReasonOf(spinning).ShouldBeOfType<OperationCanceledException>();
    }

    [Fact]
    public void ATimer_DisposedByAnEarlierOneOfTheSameTick_DoesNotFire()
    {
        var fired = false;
        After(1, After(2, () => fired = true).Dispose);

        Frame();

        fired.ShouldBeFalse();
    }

    [Fact]
    public void ATimer_WithTheLongestWait_NeverFires()
    {
        var fired = 0;
        Frame();
        Clock.CreateTimer(_ => fired += 10, null, TimeSpan.MaxValue, Never);
        Clock.CreateTimer(_ => fired++, null, Ms(1), TimeSpan.MaxValue);

        Clock.Tick(TimeSpan.FromDays(1_000_000));

        fired.ShouldBe(1);
    }

    [Fact]
    public void CreateTimer_RefusesBadArguments()
    {
        Should.Throw<ArgumentNullException>(() => Clock.CreateTimer(null, null, Never, Never)).ParamName.ShouldBe("callback");
        Should.Throw<ArgumentOutOfRangeException>(() => Clock.CreateTimer(_ => { }, null, Ms(-2), Never)).ParamName.ShouldBe("dueTime");
        Should.Throw<ArgumentOutOfRangeException>(() => Clock.CreateTimer(_ => { }, null, Never, Ms(-2))).ParamName.ShouldBe("period");
    }

    [Fact]
    public void DelaysTimeoutsAndTokens_TakeTheClock_AndStandStillWhilePaused()
    {
        Enter();
        using var source = new CancellationTokenSource(Ms(100), Clock);
        var delay = Oath.Delay(Ms(100), Clock);
        var timeout = Oath.Timeout(Promise.WithResolvers().Promise, Ms(100), Clock);
        var task = Task.Delay(Ms(100), Clock);

        Frame(99);
        Frame(0);
        (delay.State, timeout.State, task.IsCompleted, source.IsCancellationRequested).ShouldBe((PromiseState.Pending, PromiseState.Pending, false, false));

        Clock.Tick(Ms(1));
        ReasonOf(timeout).ShouldBeOfType<TimeoutException>();
        (delay.State, task.IsCompletedSuccessfully, source.IsCancellationRequested).ShouldBe((PromiseState.Fulfilled, true, true));
    }

    [Fact]
    public void ACallbackThatThrows_IsThrownFromTick_OnceTheRestHaveRun()
    {
        Enter();
        var fired = false;
        var next = Clock.NextFrame().ToPromise();
        After(1, () => throw Error);
        After(2, () => fired = true);

        Should.Throw<IOException>(() => Clock.Tick(Ms(5))).ShouldBeSameAs(Error);

        (fired, Clock.Elapsed, ValueOf(next)).ShouldBe((true, Ms(5), Ms(5)));
        Should.NotThrow(() => Frame());
    }

    [Fact]
    public void SeveralCallbacksThatThrow_AreAllThrown()
    {
        var other = new FormatException();
        After(1, () => throw Error);
        After(2, () => throw other);

        Should.Throw<AggregateException>(() => Frame()).InnerExceptions.ShouldBe([Error, other]);
    }

    [Fact]
    public void Tick_InsideATick_IsRefused()
    {
        After(1, () => Clock.Tick(Ms(1)));

        Should.Throw<InvalidOperationException>(() => Frame(16)).Message.ShouldContain("in a Tick already");
        (Clock.Frame, Clock.Elapsed).ShouldBe((1, Ms(16)));
    }

    [Fact]
    public void ACallback_HasTheAsyncLocalsOfCreateTimer_AndLeaksNone()
    {
        var local = new AsyncLocal<string> { Value = "maker" };
        var seen = new List<string>();
        void Callback(object state)
        {
            seen.Add(local.Value);
            local.Value = "callback";
        }

        Clock.CreateTimer(Callback, null, Ms(1), Ms(10));
        using (ExecutionContext.SuppressFlow())
        {
            Clock.CreateTimer(Callback, null, Ms(15), Never);
        }

        local.Value = "host";
        Frame(16);

        seen.ShouldBe(["maker", "maker", "host"]);
        local.Value.ShouldBe("host");
    }

    [Fact]
    public void ACallback_RunsWhenNeitherCallerLetsValuesFlow()
    {
        var fired = false;
        using (ExecutionContext.SuppressFlow())
        {
            After(1, () => fired = true);
            Clock.Tick(Ms(1));
        }

        fired.ShouldBeTrue();
    }

    // A tick that looked at each of them would take forty thousand million steps here, and the test would be called hung.
    [Fact]
    public void Tick_DoesNotLookAtTimersOrFrameCountsThatAreNotDue() => Threads.Run(() =>
    {
        const int Count = 100_000;
        var fired = 0;
        using var scope = Loop.Enter();
        var waits = Enumerable.Range(0, Count).Select(_ => Clock.Frames((2 * Count) + 1)).ToList();
        var timers = Enumerable.Range(0, Count).Select(index => After(1 + index, () => fired++)).ToList();
        for (var frame = 0; frame < 2 * Count; frame++)
        {
            Clock.Tick(TimeSpan.Zero);
        }

        timers.Where((_, index) => index % 2 == 0).ToList().ForEach(timer => timer.Dispose());
        Frame(Count);

        fired.ShouldBe(Count / 2);
        waits.ShouldAllBe(wait => wait.State == PromiseState.Fulfilled);
    });
}
