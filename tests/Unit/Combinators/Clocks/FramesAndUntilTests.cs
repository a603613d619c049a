namespace Promises.Tests.Combinators;

public class FramesAndUntilTests : FrameTest
{
    [Fact]
    public void Frames_CountsTicks_WhateverTheirDeltas_DrainedOrNot()
    {
        Enter();
        Frame();
        var wait = Clock.Frames(3);

        Clock.Tick(TimeSpan.FromHours(1));
        Clock.Tick(TimeSpan.Zero);
        StateOf(wait).ShouldBe(PromiseState.Pending);
        Clock.Tick(TimeSpan.Zero);
        StateOf(wait).ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void Frames_BegunByATimer_DoesNotCountThatTick()
    {
        Enter();
        Promise wait = null;
        After(1, () => wait = Clock.Frames(1));

        Frame();
        wait.State.ShouldBe(PromiseState.Pending);
        Frame();
        wait.State.ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void Frames_TakesAnyCountFromZero()
    {
        Enter();
        Clock.Frames(0).State.ShouldBe(PromiseState.Fulfilled);
        Clock.Frames(int.MaxValue).State.ShouldBe(PromiseState.Pending);
        Should.Throw<ArgumentOutOfRangeException>(() => Clock.Frames(-1)).ParamName.ShouldBe("count");
    }

    [Fact]
    public void Until_TriesNow_ThenOnceInsideEachTick_AndNoMoreOnceItHolds()
    {
        Enter();
        var tried = new List<long>();
        var wait = Clock.Until(() =>
        {
            tried.Add(Clock.Frame);
            return Clock.Frame == 2;
        });

        for (var tick = 0; tick < 4; tick++)
        {
            Clock.Tick(TimeSpan.Zero);
        }

        tried.ShouldBe([0, 1, 2]);
        wait.State.ShouldBe(PromiseState.Fulfilled);
        Clock.Until(() => true).State.ShouldBe(PromiseState.Fulfilled);
        Should.Throw<ArgumentNullException>(() => Clock.Until(null)).ParamName.ShouldBe("condition");
    }

    [Fact]
    public void Until_SeesTheTimeAndTheTimersOfItsTick()
    {
        Enter();
        var fired = false;
        var wait = Clock.Until(() => fired && Clock.Elapsed == Ms(16));
        After(5, () => fired = true);

        Frame(16);

        wait.State.ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void AConditionThatThrows_RejectsItsOwnWaitOnly()
    {
        Enter();
        var before = Clock.Until(() => Clock.Frame == 1);
        var failing = Clock.Until(() => Clock.Frame == 1 ? throw Error : false);
        var after = Clock.Until(() => Clock.Frame == 1);

        Clock.Tick(Ms(1));

        ReasonOf(failing).ShouldBeSameAs(Error);
        (before.State, after.State).ShouldBe((PromiseState.Fulfilled, PromiseState.Fulfilled));
        ReasonOf(Clock.Until(() => throw Error)).ShouldBeSameAs(Error);
    }

    [Fact]
    public void Cancelling_RejectsWithNoTick_AndTheConditionIsNotTriedAgain()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var tries = 0;
        Promise[] Waits() => [Clock.Until(() => ++tries < 0, source.Token), Clock.Frames(5, source.Token)];
        var waits = Waits();
        Frame();

        source.Cancel();

        foreach (var wait in waits.Concat(Waits()).Append(Clock.Frames(0, source.Token)))
        {
            ReasonOf(wait).ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(source.Token);
        }

        Frame();
        tries.ShouldBe(2);
    }

    [Fact]
    public void ACondition_WhoseTokenIsCancelledEarlierInTheTick_IsNotTried()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var tries = 0;
        var wait = Clock.Until(() => ++tries < 0, source.Token);
        After(1, source.Cancel);

        Frame();

        ReasonOf(wait).ShouldBeOfType<OperationCanceledException>();
        tries.ShouldBe(1);
    }

    [Fact]
    public void ACondition_HasTheAsyncLocalsOfUntil_AndLeaksNone()
    {
        Enter();
        var local = new AsyncLocal<string> { Value = "waiter" };
        var seen = new List<string>();
        Clock.Until(() =>
        {
            seen.Add(local.Value);
            local.Value = "condition";
            return false;
        });
        local.Value.ShouldBe("waiter");
        local.Value = "host";

        Frame();

        seen.ShouldBe(["waiter", "waiter"]);
        local.Value.ShouldBe("host");
    }
}
