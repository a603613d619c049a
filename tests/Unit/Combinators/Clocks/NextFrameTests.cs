using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class NextFrameTests : FrameTest
{
    private readonly List<string> _steps = [];

    [Fact]
    public void Tick_OnlyQueues_AndEachMethodStepsOnceAFrameInOrder()
    {
        Enter();
        using var source = new CancellationTokenSource();
        _ = Step("a");
        _ = StepAsTask("b");
        _ = Step("c", source.Token);

        Clock.Tick(Ms(16));
        _steps.ShouldBeEmpty();
        Loop.RunUntilIdle();
        Frame(0);

        _steps.ShouldBe(["a 16", "b 16", "c 16", "a 0", "b 0", "c 0"]);
    }

    [Fact]
    public void AMethod_ResumesOnItsOwnScheduler_WhoeverTicks()
    {
        using var other = new PromiseLoop();
        using (other.Enter())
        {
            _ = Step("other");
        }

        Enter();
        _ = Step("own");

        Threads.Run(() => Clock.Tick(Ms(1)));
        Loop.RunUntilIdle();
        _steps.ShouldBe(["own 1"]);
        other.RunUntilIdle();
        _steps.ShouldBe(["own 1", "other 1"]);
    }

    [Fact]
    public void AMethodThatTheBudgetHeldUp_GetsTheDeltaOfTheTickThatWokeIt()
    {
        Enter();
        _ = Step("a");

        Clock.Tick(Ms(1));
        Clock.Tick(Ms(2));
        Loop.RunUntilIdle();
        Frame(3);

        _steps.ShouldBe(["a 1", "a 3"]);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1024, 1)]
    [InlineData(1025, 1025)]
    [InlineData(1030, 1030)]
    public void AWaitThatIsKept_DoesNotWaitAgain_AndKnowsItsDeltaFor1024Ticks(int ticks, int delta)
    {
        Enter();
        var kept = Clock.NextFrame();
        async Promise<TimeSpan> Await() => await kept;
        for (var tick = 1; tick <= ticks; tick++)
        {
            Frame(tick);
        }

        Await().Value.ShouldBe(Ms(delta));
        ValueOf(kept.ToPromise()).ShouldBe(Ms(delta));
    }

    [Fact]
    public void AWaitBegunByATimer_IsForTheTickAfter()
    {
        Enter();
        After(1, () => _ = Step("a"));

        Frame(5);
        Frame(6);

        _steps.ShouldBe(["a 6"]);
    }

    [Fact]
    public void ATokenCancelledAfterTheTick_StillStopsTheMethod()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var destroyer = Clock.NextFrame().GetAwaiter();
        destroyer.UnsafeOnCompleted(source.Cancel);
        var method = Step("destroyed", source.Token);
        var thenable = Clock.NextFrame(source.Token).ToPromise();

        Clock.Tick(Ms(1));

        ShouldBeCancelled(method, source.Token);
        ShouldBeCancelled(thenable, source.Token);
        _steps.ShouldBeEmpty();
    }

    [Fact]
    public void Cancelling_WakesOnlyThatTokensWaits_InOrder_WithNoTick()
    {
        Enter();
        using CancellationTokenSource source = new(), other = new();
        Step("a", source.Token).Catch(_ => _steps.Add("a stopped"));
        _ = Step("b", other.Token);
        Step("c", source.Token).Catch(_ => _steps.Add("c stopped"));
        Frame(1);

        source.Cancel();
        _steps.Count.ShouldBe(3);
        Loop.RunUntilIdle();
        Frame(2);

        _steps.ShouldBe(["a 1", "b 1", "c 1", "a stopped", "c stopped", "b 2"]);
    }

    [Fact]
    public void ATokenThatWasOutOfUseForSomeFrames_StillWakesItsWait()
    {
        Enter();
        using var source = new CancellationTokenSource();
        Clock.NextFrame(source.Token).ToPromise();
        Frame();
        Frame();
        var method = Step("a", source.Token);

        source.Cancel();

        ShouldBeCancelled(method, source.Token);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void ATokenWhoseSourceWasReset_StillWakesItsWait(int ticksBeforeReset)
    {
        Enter();
        using var source = new CancellationTokenSource();
        Clock.NextFrame(source.Token).ToPromise();
        for (var tick = 0; tick < ticksBeforeReset; tick++)
        {
            Frame();
        }

        source.TryReset().ShouldBeTrue();
        var (next, condition) = (Clock.NextFrame(source.Token).ToPromise(), Clock.Until(() => false, source.Token));
        source.Cancel();

        ReasonOf(next).ShouldBeOfType<OperationCanceledException>();
        ReasonOf(condition).ShouldBeOfType<OperationCanceledException>();
    }

    // A tick that took a step for each token of the past would take 160 thousand million here, and the test would be called hung.
    [Fact]
    public void Tick_DoesNotLookAtTokensWhoseWaitsHaveEnded() => Threads.Run(() =>
    {
        const int Count = 400_000;
        var woken = 0;
        Action wake = () => woken++;
        using var scope = Loop.Enter();
        for (var wait = 0; wait < Count; wait++)
        {
            Clock.NextFrame(new CancellationTokenSource().Token).UnsafeOnCompleted(wake);
        }

        for (var frame = 0; frame < Count; frame++)
        {
            Clock.Tick(TimeSpan.Zero);
        }

        Loop.RunUntilIdle();
        woken.ShouldBe(Count);
    });

    [Fact]
    public void ATokenThatIsCancelledAlready_ThrowsAtOnce()
    {
        Enter();
        var token = new CancellationToken(canceled: true);

        Step("a", token).State.ShouldBe(PromiseState.Rejected);
        ShouldBeCancelled(Clock.NextFrame(token).ToPromise(), token);
    }

    [Fact]
    public void AsAThenable_ItIsWaitedForWhereverAPromiseIs()
    {
        Enter();
        var typed = Promise.Resolve().Then(() => Clock.NextFrame());
        var untyped = Promise.Cast(Clock.NextFrame());
        StateOf(typed).ShouldBe(PromiseState.Pending);

        Frame(7);

        ValueOf<TimeSpan>(typed).ShouldBe(Ms(7));
        ValueOf(untyped).ShouldBe(Ms(7));
    }

    [Fact]
    public void AsyncLocals_FlowAcrossTheWait()
    {
        Enter();
        var local = new AsyncLocal<string> { Value = "waiter" };
        async Promise<string> Read()
        {
            await Clock.NextFrame();
            return local.Value;
        }

        var read = Read();
        Clock.NextFrame().Then(_ => _steps.Add(local.Value), _ => { });
        local.Value = "host";
        Frame();

        read.Value.ShouldBe("waiter");
        _steps.ShouldBe(["waiter"]);
    }

    [Fact]
    public void AContinuation_GivenJustAfterItsTick_DoesNotWaitForAnother()
    {
        Enter();
        var wait = Clock.NextFrame();
        Frame();

        wait.OnCompleted(() => _steps.Add("woken"));
        Loop.RunUntilIdle();

        _steps.ShouldBe(["woken"]);
    }

    [Fact]
    public void Tick_GoesUpToTheLastDate_AndNoFurther()
    {
        Clock.Tick(DateTimeOffset.MaxValue - Clock.GetUtcNow() - Ms(1));

        Should.Throw<ArgumentOutOfRangeException>(() => Clock.Tick(Ms(2))).Message.ShouldContain("before the year 10000");
        Clock.Tick(Ms(1));

        Clock.GetUtcNow().ShouldBe(DateTimeOffset.MaxValue);
    }

    [Fact]
    public void Misuse_GetsAClearError()
    {
        Should.Throw<InvalidOperationException>(() => Clock.NextFrame().GetResult()).Message.ShouldContain("has not come");
        Should.Throw<InvalidOperationException>(() => default(FrameAwaitable).IsCompleted).Message.ShouldContain("default value");
        Should.Throw<ArgumentNullException>(() => Clock.NextFrame().OnCompleted(null)).ParamName.ShouldBe("continuation");
        Should.Throw<ArgumentNullException>(() => Clock.NextFrame().UnsafeOnCompleted(null)).ParamName.ShouldBe("continuation");
        Should.Throw<ArgumentNullException>(() => Clock.NextFrame().Then(null, _ => { })).ParamName.ShouldBe("onFulfilled");
        Should.Throw<ArgumentNullException>(() => Clock.NextFrame().Then(_ => { }, null)).ParamName.ShouldBe("onRejected");
    }

    private void ShouldBeCancelled(Promise promise, CancellationToken token) =>
        ReasonOf(promise).ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(token);

    private async Promise Step(string name, CancellationToken token = default)
    {
        while (true)
        {
            _steps.Add($"{name} {(await Clock.NextFrame(token)).TotalMilliseconds}");
        }
    }

    private async Task StepAsTask(string name)
    {
        while (true)
        {
            _steps.Add($"{name} {(await Clock.NextFrame()).TotalMilliseconds}");
        }
    }
}
