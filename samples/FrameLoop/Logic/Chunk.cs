using System.Numerics;

namespace FrameLoop;

/// <summary>The picture of one part of the terrain, with four bytes (red, green, blue, alpha) for each pixel.</summary>
public sealed record Chunk(int Index, byte[] Pixels)
{
    public const int Width = 120;
    public const int Height = 108;
    public const int Count = Columns * (Terrain.Height / Height);

    private const int Columns = Terrain.Width / Width;

    private static readonly (float Altitude, Vector3 Colour)[] s_bands =
    [
        (-3f, new(6, 26, 62)), (-0.6f, new(16, 62, 116)), (-0.2f, new(24, 100, 156)), (-0.05f, new(58, 170, 190)), (-0.008f, new(132, 216, 212)),
        (0f, new(240, 246, 236)), (0.01f, new(232, 212, 156)), (0.05f, new(218, 196, 134)), (0.075f, new(116, 172, 84)),
        (0.24f, new(52, 120, 64)), (0.36f, new(122, 118, 100)), (2f, new(255, 255, 255)),
    ];

    public int Left => Index % Columns * Width;

    public int Top => Index / Columns * Height;

    /// <summary>Takes too long for a frame.</summary>
    public static Chunk Paint(Terrain terrain, int index)
    {
        var chunk = new Chunk(index, new byte[Width * Height * 4]);
        for (var pixel = 0; pixel < Width * Height; pixel++)
        {
            var colour = ColourAt(terrain, chunk.Left + (pixel % Width), chunk.Top + (pixel / Width));
            ReadOnlySpan<byte> bytes = [byte.CreateSaturating(colour.X), byte.CreateSaturating(colour.Y), byte.CreateSaturating(colour.Z), 255];
            bytes.CopyTo(chunk.Pixels.AsSpan(pixel * 4));
        }

        return chunk;
    }

    private static Vector3 ColourAt(Terrain terrain, int x, int y)
    {
        var altitude = terrain.Altitude(x, y);
        var band = 1;
        while (s_bands[band].Altitude < altitude)
        {
            band++;
        }

        var below = s_bands[band - 1];
        var above = s_bands[band];
        var colour = Vector3.Lerp(below.Colour, above.Colour, (altitude - below.Altitude) / (above.Altitude - below.Altitude));

        // The sun is in the north-west.
        return altitude < 0.05f ? colour : colour * (1 + (12 * (altitude - terrain.Altitude(x - 1, y - 1))));
    }
}
