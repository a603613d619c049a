using System.Numerics;
using Promises;
using Promises.Combinators;

namespace FrameLoop;

/// <summary>A ship that follows a script. It has no state machine and no Update: its state is where the script has got to.</summary>
public sealed class Pirate(Vector2 position, Level level, Chart chart, FrameClock clock, Random random) : Ship(position)
{
    public const float Sight = 130;

    public bool IsHunting { get; private set; }

    private bool SeesPlayer => IsWithin(Sight, level.Player.Position);

    // begin-snippet: game-script
    public async Promise Act(CancellationToken token)
    {
        while (true)
        {
            while (!SeesPlayer)
            {
                await Sail(chart.Somewhere(random, Position), speed: 45, () => SeesPlayer, token);
            }

            IsHunting = true;
            for (var shot = 0; shot < 3; shot++)
            {
                await Oath.Delay(TimeSpan.FromSeconds(0.5), clock, token);
                level.Fire(Position);
                await Sail(level.Player.Position, speed: 80, () => IsWithin(70, level.Player.Position), token);
            }

            IsHunting = false;
            await Oath.Delay(TimeSpan.FromSeconds(2), clock, token);
        }
    }
    // end-snippet

    private async Promise Sail(Vector2 goal, float speed, Func<bool> stop, CancellationToken token)
    {
        foreach (var point in chart.Route(Position, goal).TakeWhile(_ => !stop()))
        {
            while (!IsWithin(1, point))
            {
                var delta = await clock.NextFrame(token);
                var way = point - Position;
                Move(way * Math.Min(1, speed * (float)delta.TotalSeconds / way.Length()));
            }
        }
    }
}
