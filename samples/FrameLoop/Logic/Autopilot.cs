using System.Numerics;

namespace FrameLoop;

/// <summary>Plays the demo.</summary>
public static class Autopilot
{
    /// <summary>The way to the nearest cargo.</summary>
    public static Vector2 Helm(Level? level)
    {
        if (level is not { Chart: { } chart, Cargo.Count: > 0, Player.Position: var position })
        {
            return Vector2.Zero;
        }

        var route = level.Cargo.Select(crate => chart.Route(position, crate).ToList()).MinBy(route => route.Count)!;
        return route.FirstOrDefault(position) - position;
    }
}
