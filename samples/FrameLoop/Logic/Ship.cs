using System.Numerics;

namespace FrameLoop;

public class Ship(Vector2 position)
{
    public Vector2 Position { get; private set; } = position;

    /// <summary>In radians, clockwise from east.</summary>
    public float Heading { get; private set; }

    /// <summary>Where it has just been, oldest first.</summary>
    public Queue<Vector2> Wake { get; } = new([position]);

    public bool IsWithin(float distance, Vector2 point) => Vector2.Distance(Position, point) < distance;

    public void Move(Vector2 step)
    {
        if (step == Vector2.Zero)
        {
            return;
        }

        Position += step;
        Heading += float.Ieee754Remainder(MathF.Atan2(step.Y, step.X) - Heading, MathF.Tau) * Math.Min(1, step.Length() / 14);
        if (!IsWithin(4, Wake.Last()))
        {
            Wake.Enqueue(Position);
            if (Wake.Count > 14)
            {
                Wake.Dequeue();
            }
        }
    }
}
