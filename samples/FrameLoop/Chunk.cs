namespace FrameLoop;

/// <summary>A strip of terrain.</summary>
public sealed record Chunk(int Index, int Peak)
{
    /// <summary>Takes too long for a frame.</summary>
    public static Chunk Generate(int index) =>
        new(index, (int)Enumerable.Range(index * 200_000, 200_000).Max(x => (900 * Math.Sin(x * 1e-6)) + (80 * Math.Sin(x * 1e-3))));
}
