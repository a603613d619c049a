using System.Runtime.CompilerServices;
using Promises.Combinators;
using UnityEngine;

namespace Promises.Samples;

public class CountdownTests
{
    private readonly Countdown _countdown = new();

    public CountdownTests()
    {
        Debug.Messages.Clear();
        _countdown.Start();
    }

    [Fact]
    public void Countdown_FollowsGameTime_AndStandsStillWhilePaused()
    {
        foreach (var (delta, label) in new[] { (0.5f, "3"), (0.5f, "2"), (0, "2"), (0, "2"), (1, "1"), (1, "Go"), (1, "Go") })
        {
            Time.deltaTime = delta;
            _countdown.Update();
            _countdown.Label.ShouldBe(label);
        }

        Debug.Messages.ShouldBe(["Go"]);
        _countdown.OnDestroy();
    }

    [Fact]
    public void Countdown_Destroyed_StopsQuietly()
    {
        _countdown.OnDestroy();
        Time.deltaTime = 5;
        _countdown.Update();
        _countdown.Label.ShouldBe("3");
        Debug.Messages.ShouldBeEmpty();
    }

    // The frame's budget ran out before the method's turn, and then the object was destroyed.
    [Fact]
    public void Countdown_DestroyedWithAStepQueued_DoesNotTakeIt()
    {
        ClockOf(_countdown).Tick(TimeSpan.FromSeconds(5));
        _countdown.OnDestroy();
        _countdown.Label.ShouldBe("3");
        Debug.Messages.ShouldBeEmpty();
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_clock")]
    private static extern ref FrameClock ClockOf(Countdown countdown);
}
