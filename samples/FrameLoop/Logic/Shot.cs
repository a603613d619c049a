using System.Numerics;

namespace FrameLoop;

/// <summary>A cannonball.</summary>
public sealed class Shot(Vector2 from, Vector2 target)
{
    public const float Blast = 18;

    public Vector2 Target => target;

    /// <summary>From 0 to 1 in the air, and from 1 to 2 as a splash.</summary>
    public float Age { get; set; }

    public Vector2 Position => Vector2.Lerp(from, target, Math.Min(1, Age));
}
