using System.Threading;
using Godot;
using Promises;
using Promises.Godot;

namespace Game;

// begin-snippet: engine-godot
public partial class Fader : Sprite2D
{
    public override void _Ready() => Fade(this.LifetimeToken()).Done();

    private async Promise Fade(CancellationToken token)
    {
        await EngineLoop.DelaySeconds(1, token);
        while (Modulate.A > 0)
        {
            var delta = await EngineLoop.NextFrame(token);
            Modulate = Modulate with { A = Modulate.A - (float)delta.TotalSeconds };
        }

        QueueFree();
    }
}
// end-snippet
