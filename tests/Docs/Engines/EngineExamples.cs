namespace Promises.Examples;

public class EngineExamples : Example
{
    [Fact]
    public void Countdown_ChangesOnlyInUpdate()
    {
        var countdown = new Countdown { Clock = Clock };
        countdown.Start();
        foreach (var (before, after) in new[] { ("3", "2"), ("2", "1"), ("1", "Go") })
        {
            Clock.Advance(TimeSpan.FromSeconds(1));
            countdown.Label.ShouldBe(before);
            countdown.Update();
            countdown.Label.ShouldBe(after);
        }

        countdown.OnDestroy();
    }

    [Fact]
    public void Countdown_Destroyed_StopsQuietly()
    {
        var countdown = new Countdown { Clock = Clock };
        countdown.Start();
        countdown.OnDestroy();
        Clock.Advance(TimeSpan.FromSeconds(5));
        countdown.Label.ShouldBe("3");
    }

    [Fact]
    public void Curtain_FadesAStepEachFrame()
    {
        var curtain = new Curtain();
        curtain._Ready();
        foreach (var opacity in new[] { 0.75, 0.5, 0.25, 0, 0 })
        {
            curtain._Process(0.125);
            curtain.Opacity.ShouldBe(opacity);
        }
    }
}
