using Godot;

namespace Promises.Samples;

public class CurtainTests
{
    [Fact]
    public void Curtain_WaitsForTheButton_ThenFadesAStepInEachProcess()
    {
        var curtain = new Curtain { StartButton = new() };
        curtain._Ready();
        curtain._Process(0.125);
        curtain.Opacity.ShouldBe(1);

        // Had the signal taken the method out of its loop, these steps would run on the test's own context, and not in _Process.
        curtain.StartButton.EmitSignal(BaseButton.SignalName.Pressed);
        foreach (var opacity in new[] { 1, 0.75, 0.5, 0.25, 0, 0 })
        {
            curtain._Process(0.125);
            curtain.Opacity.ShouldBe(opacity);
        }
    }
}
