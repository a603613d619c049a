using System.Numerics;
using Promises;
using Promises.Combinators;

namespace FrameLoop;

/// <summary>Plays one level after another. It knows of no window, and its state changes only inside <see cref="Frame"/>, so it has no lock.</summary>
public sealed class Game : IDisposable
{
    private const double LongestFrameSeconds = 0.05;

    private readonly PromiseLoop _loop = new();
    private readonly FrameClock _clock = new();
    private readonly CancellationTokenSource _quit = new();
    private readonly Func<Terrain, int, Chunk> _paint;
    private readonly Func<Chunk, IDisposable> _show;
    private readonly IDisposable _binding;
    private readonly Promise _playing;

    /// <summary>Makes the calling thread the game's, until the game is disposed.</summary>
    /// <param name="paint">Called on other threads.</param>
    /// <param name="show">Called on the game's thread. What it gives is disposed there when the level is left.</param>
    public Game(Func<Terrain, int, Chunk> paint, Func<Chunk, IDisposable> show)
    {
        _paint = paint;
        _show = show;

        // From here on, this thread's handlers and awaits go to the loop. Done throws a failure out of Frame.
        _binding = _loop.BindToThread();
        _playing = PlayLevels().Catch((OperationCanceledException _) => { });
        _playing.Done();
    }

    /// <summary>Null only before the first level has begun to load.</summary>
    public Level? Level { get; private set; }

    /// <summary>Where the player steers.</summary>
    public Vector2 Helm { get; set; }

    public bool IsPaused { get; set; }

    /// <summary>Whether the player has won this level; null until it is decided.</summary>
    public bool? HasWon { get; private set; }

    /// <summary>How dark the screen is, from 0 to 1.</summary>
    public float Curtain { get; private set; }

    public TimeSpan Time => _clock.Elapsed;

    /// <summary>Moves game time, then runs jobs until the budget is spent. The rest wait for the next frame.</summary>
    /// <returns>The number of jobs run.</returns>
    public int Frame(double seconds, TimeSpan budget)
    {
        // After a stall, one long step would carry a ship over an island.
        _clock.TickSeconds(IsPaused ? 0 : Math.Min(seconds, LongestFrameSeconds));
        return _loop.RunFor(budget);
    }

    /// <summary>Stops the level and waits for it, so that its textures are gone before the window is.</summary>
    public void Dispose()
    {
        using (_binding)
        {
            _quit.Cancel();
            Promise.AllSettled(_playing).Get();
        }

        _loop.Dispose();
    }

    private async Promise PlayLevels()
    {
        var number = 1;
        while (true)
        {
            var hasWon = await PlayLevel(number);
            if (hasWon)
            {
                number++;
            }
        }
    }

    // begin-snippet: game-scene
    private Promise<bool> PlayLevel(int number) => PromiseScope.Run(
        async scope =>
        {
            Level = new Level(number, _clock, scope);
            HasWon = null;
            Curtain = 0;
            await Level.Load(_paint, _show);
            HasWon = await Level.Play(() => Helm);
            while (Curtain < 1)
            {
                var delta = await _clock.NextFrame(scope.Token);
                Curtain += (float)(delta / TimeSpan.FromSeconds(2));
            }

            // Stops the pirates and their shots. The scope waits for them, then disposes the textures.
            scope.Cancel();
            return HasWon.Value;
        },
        _quit.Token);
    // end-snippet
}
