using System.Numerics;
using Promises;
using Promises.Combinators;

namespace FrameLoop;

/// <summary>One scene: islands, cargo to pick up, and pirates. All its work and all its textures belong to one scope.</summary>
public sealed class Level(int number, FrameClock clock, PromiseScope scope)
{
    public const int CargoCount = 8;
    public const int FullHull = 3;

    private const float Speed = 120;
    private const float FlightSeconds = 0.7f;

    private readonly Random _random = new(number);
    private Vector2 _velocity;

    public int Number => number;

    public int ChunksPlaced { get; private set; }

    /// <summary>Null while the level loads.</summary>
    public Chart? Chart { get; private set; }

    public Ship Player { get; } = new(Chart.Harbour);

    public int Hull { get; private set; } = FullHull;

    public List<Vector2> Cargo { get; } = [];

    public List<Pirate> Pirates { get; } = [];

    public List<Shot> Shots { get; } = [];

    /// <summary>Paints the chunks on other threads. Each is shown in a job of its own, so the frame's budget spreads them out.</summary>
    public async Promise Load(Func<Terrain, int, Chunk> paint, Func<Chunk, IDisposable> show)
    {
        var terrain = new Terrain(number);
        await Promise.All(Enumerable.Range(0, Chunk.Count).Select(index => scope.Start(async token =>
        {
            // A plain await would go straight on if the chunk were ready, and so show it outside the budget.
            var chunk = await Task.Run(() => paint(terrain, index), token)
                .ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.ForceYielding);
            token.ThrowIfCancellationRequested();
            scope.Use(show(chunk));
            ChunksPlaced++;
        })));

        var chart = await Task.Run(() => new Chart(terrain), scope.Token);
        Vector2 Somewhere(int _) => chart.Somewhere(_random, awayFrom: Player.Position);
        Cargo.AddRange(Enumerable.Range(0, CargoCount).Select(Somewhere));
        Pirates.AddRange(Enumerable.Range(0, 2 + number).Select(index => new Pirate(Somewhere(index), this, chart, clock, _random)));
        Chart = chart;
    }

    /// <returns>Whether the player won. The scripts go on until the scope ends.</returns>
    public async Promise<bool> Play(Func<Vector2> helm)
    {
        _ = scope.Start(token => Steer(Chart!, helm, token));
        Pirates.ForEach(pirate => scope.Start(pirate.Act));
        await clock.Until(() => Cargo.Count == 0 || Hull == 0, scope.Token);
        return Cargo.Count == 0;
    }

    /// <summary>The gunner aims somewhere ahead of the player, so it pays to turn.</summary>
    public void Fire(Vector2 from) =>
        scope.Start(token => Fly(new(from, Player.Position + (_velocity * FlightSeconds * (0.4f + _random.NextSingle()))), token));

    private async Promise Steer(Chart chart, Func<Vector2> helm, CancellationToken token)
    {
        while (Hull > 0)
        {
            var delta = await clock.NextFrame(token);
            var direction = helm();
            _velocity = direction / Math.Max(1, direction.Length()) * Speed;
            var step = _velocity * (float)delta.TotalSeconds;
            Player.Move(PossiblePart(step, chart));
            Cargo.RemoveAll(crate => Player.IsWithin(20, crate));
        }
    }

    /// <summary>Against a shore, the ship slides along it.</summary>
    private Vector2 PossiblePart(Vector2 step, Chart chart)
    {
        ReadOnlySpan<Vector2> choices = [step, step with { Y = 0 }, step with { X = 0 }];
        foreach (var choice in choices)
        {
            if (chart.IsOpen(Player.Position + choice))
            {
                return choice;
            }
        }

        return Vector2.Zero;
    }

    private async Promise Fly(Shot shot, CancellationToken token)
    {
        async Promise AgeTo(float age)
        {
            while (shot.Age < age)
            {
                var delta = await clock.NextFrame(token);
                shot.Age += (float)delta.TotalSeconds / FlightSeconds;
            }
        }

        Shots.Add(shot);
        try
        {
            await AgeTo(1);
            if (Hull > 0 && Player.IsWithin(Shot.Blast, shot.Target))
            {
                Hull--;
            }

            await AgeTo(2);
        }
        finally
        {
            Shots.Remove(shot);
        }
    }
}
