using System;
using Godot;
using Promises.Combinators;

namespace Promises.Samples;

// begin-snippet: engine-godot
public partial class Curtain : Node
{
    private readonly PromiseLoop _loop = new(flowAsyncLocals: false);
    private readonly FrameClock _clock = new();

    [Export]
    public BaseButton StartButton { get; set; }

    public double Opacity { get; private set; } = 1;

    public override void _Ready()
    {
        using (_loop.Enter())
        {
            Open(seconds: 0.5).Done();
        }
    }

    public override void _Process(double delta)
    {
        _clock.Tick(TimeSpan.FromSeconds(delta));
        _loop.RunFor(TimeSpan.FromMilliseconds(2));
    }

    private async Promise Open(double seconds)
    {
        await Emitted(StartButton, BaseButton.SignalName.Pressed);
        while (Opacity > 0)
        {
            var delta = await _clock.NextFrame();
            Opacity = Math.Max(0, Opacity - (delta.TotalSeconds / seconds));
        }
    }

    // A promise of the signal's arguments. What awaits it resumes in the loop.
    private async Promise<Variant[]> Emitted(GodotObject source, StringName signal) => await ToSignal(source, signal);
}
// end-snippet
