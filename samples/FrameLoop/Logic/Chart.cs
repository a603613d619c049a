using System.Numerics;

namespace FrameLoop;

/// <summary>Where ships can go: a grid over the water that is joined to the open sea.</summary>
public sealed class Chart
{
    private const int CellSize = 12;
    private const int Columns = Terrain.Width / CellSize;
    private const int Rows = Terrain.Height / CellSize;
    private const int Unreached = -1;

    private static readonly (int X, int Y)[] s_moves = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)];

    private readonly bool[] _isOpen;

    public Chart(Terrain terrain)
    {
        // The top rows lie under the score, and the outermost cells would show half a ship.
        _isOpen = [.. Enumerable.Range(0, Columns * Rows).Select(Centre).Select(at =>
            at is { X: > CellSize and < Terrain.Width - CellSize, Y: > 4 * CellSize and < Terrain.Height - CellSize } && terrain.Altitude(at.X, at.Y) < -0.07f)];
        _isOpen = Array.ConvertAll(StepsToward(Harbour), step => step != Unreached);
    }

    public static Vector2 Harbour => Centre(((Rows - 2) * Columns) + 1);

    public bool IsOpen(Vector2 point) => _isOpen[CellOf(point)];

    /// <summary>A place in open water, well away from another.</summary>
    public Vector2 Somewhere(Random random, Vector2 awayFrom)
    {
        var places = Enumerable.Range(0, _isOpen.Length).Select(Centre).Where(at => IsOpen(at) && Vector2.Distance(at, awayFrom) > 250).ToList();
        return places[random.Next(places.Count)];
    }

    /// <summary>The points of a short way between two places in open water, without the first.</summary>
    public IEnumerable<Vector2> Route(Vector2 from, Vector2 to)
    {
        var steps = StepsToward(to);
        for (var cell = CellOf(from); cell != steps[cell]; cell = steps[cell])
        {
            yield return Centre(steps[cell]);
        }
    }

    private static int CellOf(Vector2 point) => ((int)point.Y / CellSize * Columns) + ((int)point.X / CellSize);

    private static Vector2 Centre(int cell) => new Vector2((cell % Columns) + 0.5f, (cell / Columns) + 0.5f) * CellSize;

    /// <summary>For each cell, the next on the way to a goal.</summary>
    private int[] StepsToward(Vector2 goal)
    {
        var steps = new int[_isOpen.Length];
        Array.Fill(steps, Unreached);
        steps[CellOf(goal)] = CellOf(goal);
        var frontier = new Queue<int>([CellOf(goal)]);
        while (frontier.TryDequeue(out var cell))
        {
            foreach (var (x, y) in s_moves)
            {
                var next = cell + x + (y * Columns);
                if (steps[next] == Unreached && _isOpen[next] && _isOpen[cell + x] && _isOpen[cell + (y * Columns)])
                {
                    steps[next] = cell;
                    frontier.Enqueue(next);
                }
            }
        }

        return steps;
    }
}
