using Godot;

#pragma warning disable CA1001 // The loop is left undisposed, so that no job outlives the node.

namespace Promises.Examples;

// begin-snippet: engine-godot
public partial class Curtain : Node
{
    private readonly PromiseLoop _loop = new();
    private Deferred<double> _nextFrame = Promise.WithResolvers<double>();

    public double Opacity { get; private set; } = 1;

    public override void _Ready()
    {
        using (_loop.Enter())
        {
            FadeOut(seconds: 0.5).Done();
        }
    }

    public override void _Process(double delta)
    {
        var thisFrame = _nextFrame;
        _nextFrame = Promise.WithResolvers<double>();
        thisFrame.Resolve(delta);
        _loop.RunFor(TimeSpan.FromMilliseconds(2));
    }

    private async Promise FadeOut(double seconds)
    {
        while (Opacity > 0)
        {
            var delta = await _nextFrame.Promise;
            Opacity = Math.Max(0, Opacity - (delta / seconds));
        }
    }
}
// end-snippet
