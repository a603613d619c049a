namespace FrameLoop;

/// <summary>The islands of a level. The unit is a pixel of the window.</summary>
public sealed class Terrain(int seed)
{
    public const int Width = 960;
    public const int Height = 540;

    /// <summary>Above zero is land. The ground sinks towards the edges, so the harbour is always open to the sea.</summary>
    public float Altitude(float x, float y)
    {
        var sum = 0f;
        var size = 130f;
        var weight = 0.6f;
        for (var octave = 0; octave < 5; octave++)
        {
            sum += weight * Noise(x / size, y / size, octave);
            size /= 2.1f;
            weight /= 2.2f;
        }

        var toEdge = Math.Min(Math.Min(x, Width - x), Math.Min(y, Height - y));
        return sum - 0.13f - (1.7f * MathF.Pow(Math.Max(0, 1 - (toEdge / 130)), 3));
    }

    private float Noise(float x, float y, int octave)
    {
        static float Ease(float t) => t * t * (3 - (2 * t));
        var left = (int)MathF.Floor(x);
        var top = (int)MathF.Floor(y);
        float Along(int row) => float.Lerp(Corner(left, row, octave), Corner(left + 1, row, octave), Ease(x - left));
        return float.Lerp(Along(top), Along(top + 1), Ease(y - top));
    }

    // From -1 to 1, and the same in every process, which HashCode is not.
    private float Corner(int x, int y, int octave)
    {
        var hash = (uint)((x * 73_856_093) ^ (y * 19_349_663) ^ (((seed * 8) + octave) * 83_492_791));
        hash = (hash ^ (hash >> 15)) * 0x2C1B_3C6D;
        hash = (hash ^ (hash >> 12)) * 0x297A_2D39;
        return ((hash >> 8) / 8_388_608f) - 1;
    }
}
