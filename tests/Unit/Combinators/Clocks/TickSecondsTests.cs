using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class TickSecondsTests : FrameTest
{
    [Theory]
    [InlineData(60, 1, 3_600)]
    [InlineData(400, 1, 24_000)]
    [InlineData(144, 1, 8_640)]
    [InlineData(120, 0.05, 144_000)]
    public void AMinuteOfFrames_IsAMinute(int rate, double scale, int frames)
    {
        var minute = Oath.Delay(TimeSpan.FromMinutes(1), Clock);
        for (var frame = 1; frame < frames; frame++)
        {
            Clock.TickSeconds(scale / rate);
        }

        minute.State.ShouldBe(PromiseState.Pending);
        Clock.TickSeconds(scale / rate);

        minute.State.ShouldBe(PromiseState.Fulfilled);
        Clock.Elapsed.ShouldBe(TimeSpan.FromMinutes(1));
    }

    [Fact]
    public void DeltasTooSmallForATimeSpan_AddUp()
    {
        for (var frame = 0; frame < 1000; frame++)
        {
            Clock.TickSeconds(1e-8);
        }

        Clock.Elapsed.ShouldBe(TimeSpan.FromTicks(100));
    }

    [Theory]
    [InlineData(0.5e-7)]
    [InlineData(1.5e-7)]
    [InlineData(1.0 / 60)]
    public void APause_AddsNothing_WhateverWasRoundedBefore(double before)
    {
        Clock.TickSeconds(before);
        var elapsed = Clock.Elapsed;

        Clock.TickSeconds(0);

        (Clock.Frame, Clock.Delta, Clock.Elapsed).ShouldBe((2, TimeSpan.Zero, elapsed));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.MaxValue)]
    [InlineData(3e11)]
    [InlineData(-1e-12)]
    public void NoSuchTime_ThrowsAndChangesNothing(double seconds)
    {
        Should.Throw<ArgumentOutOfRangeException>(() => Clock.TickSeconds(seconds)).ParamName.ShouldBe("seconds");

        Clock.TickSeconds(0.25);
        (Clock.Frame, Clock.Elapsed).ShouldBe((1, Ms(250)));
    }

    [Fact]
    public void Delta_IsWhatTheLatestTickAdded()
    {
        Clock.Delta.ShouldBe(TimeSpan.Zero);
        var seenByTimer = TimeSpan.Zero;
        After(1, () => seenByTimer = Clock.Delta);

        Clock.Tick(Ms(16));
        (Clock.Delta, seenByTimer).ShouldBe((Ms(16), Ms(16)));

        for (var frame = 0; frame < 3; frame++)
        {
            var before = Clock.Elapsed;
            Clock.TickSeconds(1.0 / 60);
            Clock.Delta.ShouldBe(Clock.Elapsed - before);
            Clock.Delta.Ticks.ShouldBeInRange(166_666, 166_667);
        }
    }
}
