using System.Collections.Concurrent;
using System.Numerics;
using FrameLoop;

namespace Promises.Tests;

/// <summary>Plays the game with no window. Each test has a thread of its own, as a game does.</summary>
public class FrameLoopTests
{
    private const double Delta = 0.04;

    private static readonly TimeSpan Ample = TimeSpan.FromHours(1);

    private readonly List<Texture> _textures = [];

    [Fact]
    public void Chunks_ArePaintedOnOtherThreads_AndShownOnTheGames() => Threads.Run(() =>
    {
        var painters = new ConcurrentBag<Thread>();
        using var game = Start((terrain, index) =>
        {
            painters.Add(Thread.CurrentThread);
            return Chunk.Paint(terrain, index);
        });

        Load(game);

        _textures.Select(texture => texture.Chunk.Index).Order().ShouldBe(Enumerable.Range(0, Chunk.Count));
        _textures.ShouldAllBe(texture => texture.MadeOn == Thread.CurrentThread && texture.Chunk.Pixels.Last() == 255);
        painters.ShouldNotContain(Thread.CurrentThread);
    });

    [Fact]
    public void AHandlerAttachedBetweenFrames_RunsInTheNext_AndQuittingGivesTheThreadBack() => Threads.Run(() =>
    {
        var before = PromiseScheduler.Current;
        using (var game = Start())
        {
            var ranOn = Promise.Resolve().Then(() => Thread.CurrentThread);
            ranOn.State.ShouldBe(PromiseState.Pending);

            game.Frame(Delta, Ample);
            ranOn.Value.ShouldBe(Thread.CurrentThread);
        }

        PromiseScheduler.Current.ShouldBe(before);
    });

    [Fact]
    public void WithNoBudget_AFrameShowsOneChunkAtMost_AndTheLevelStillLoads() => Threads.Run(() =>
    {
        using var game = Start();
        var progress = new List<int>();

        SpinUntil(() =>
        {
            game.Frame(Delta, TimeSpan.Zero).ShouldBeLessThanOrEqualTo(1);
            progress.Add(game.Level.ChunksPlaced);
            return game.Level.Chart is not null;
        });

        progress.Prepend(0).Distinct().ShouldBe(Enumerable.Range(0, Chunk.Count + 1));
    });

    [Fact]
    public void AFailureOnAnotherThread_IsThrownFromAFrame_WithTheTexturesGone() => Threads.Run(() =>
    {
        var error = new IOException();
        using var firstIsShown = new ManualResetEventSlim();
        using var game = Start((_, index) => index == Chunk.Count - 1 && firstIsShown.Wait(Threads.Patience) ? throw error : new(index, []));
        PlayUntil(game, () => _textures.Count > 0);
        firstIsShown.Set();

        Should.Throw<IOException>(() => Load(game)).ShouldBeSameAs(error);

        ShouldBeDisposedHere(_textures);
    });

    [Fact]
    public void EveryLevel_HasAWayOutOfTheHarbour()
    {
        var farCorner = new Vector2(Terrain.Width - Chart.Harbour.X, Chart.Harbour.Y);

        Enumerable.Range(1, 50).ShouldAllBe(level => new Chart(new(level)).Route(Chart.Harbour, farCorner).Last() == farCorner);
    }

    [Fact]
    public void ThePlayer_StopsAtTheEdge_AndAStallIsOneShortStep() => Threads.Run(() =>
    {
        using var game = Start();
        Load(game);

        game.Helm = Vector2.UnitX;
        game.Frame(seconds: 60, Ample);
        game.Level.Player.Position.X.ShouldBe(Chart.Harbour.X + 6, tolerance: 0.01);

        game.Helm = new(-1, 1);
        Play(game, frames: 50);
        game.Level.Chart.IsOpen(game.Level.Player.Position).ShouldBeTrue();
        game.Level.Player.IsWithin(30, new(0, Terrain.Height)).ShouldBeTrue();
    });

    [Fact]
    public void Pausing_StopsShipsShotsAndWaits() => Threads.Run(() =>
    {
        using var game = Start();
        var level = Load(game);
        string Scene() => string.Join(' ', level.Pirates.Append(level.Player).Select(ship => ship.Position).Concat(level.Shots.Select(shot => shot.Position)));
        PlayUntil(game, () => level.Shots.Count > 0, () => TowardAPirate(level));
        var scene = Scene();

        game.IsPaused = true;
        game.Helm = Vector2.One;
        Play(game, frames: 200);
        Scene().ShouldBe(scene);

        game.IsPaused = false;
        Play(game, frames: 1);
        Scene().ShouldNotBe(scene);
    });

    [Fact]
    public void Pirates_SinkAShipThatComesClose_AndTheLevelStartsAgain() => Threads.Run(() =>
    {
        using var game = Start();
        var level = Load(game);

        PlayUntil(game, () => game.HasWon is not null, () => TowardAPirate(level));
        (game.HasWon, level.Hull).ShouldBe((false, 0));
        PlayUntil(game, () => game.Level != level);

        (game.Level.Number, game.Level.Hull).ShouldBe((1, Level.FullHull));
    });

    [Fact]
    public void Winning_LeavesNothingOfTheLevelBehind_AndLoadsTheNext() => Threads.Run(() =>
    {
        using var game = Start();
        var level = Load(game);
        var textures = _textures.ToList();

        PlayUntil(game, () => game.HasWon is not null, () => Autopilot.Helm(level));
        game.HasWon.ShouldBe(true);
        textures.ShouldAllBe(texture => texture.DisposedOn == null);
        PlayUntil(game, () => game.Level != level);

        ShouldBeDisposedHere(textures);
        var positions = level.Pirates.ConvertAll(pirate => pirate.Position);
        Load(game).Number.ShouldBe(2);
        Play(game, frames: 100);
        level.Pirates.Select(pirate => pirate.Position).ShouldBe(positions);
    });

    [Fact]
    public void Quitting_WithAShotInTheAir_RunsItsCleanUp_AndDisposesTheTextures() => Threads.Run(() =>
    {
        var game = Start();
        var level = Load(game);
        PlayUntil(game, () => level.Shots.Count > 0, () => TowardAPirate(level));

        game.Dispose();

        level.Shots.ShouldBeEmpty();
        ShouldBeDisposedHere(_textures);
    });

    [Fact]
    public void Quitting_WhileTheLevelLoads_ShowsNoMoreChunks() => Threads.Run(() =>
    {
        var game = Start();
        SpinUntil(() => game.Frame(Delta, TimeSpan.Zero) > 0 && _textures.Count > 0);

        game.Dispose();

        _textures.ShouldHaveSingleItem().DisposedOn.ShouldBe(Thread.CurrentThread);
    });

    private static Vector2 TowardAPirate(Level level) => level.Pirates.Exists(pirate => pirate.IsHunting)
        ? Vector2.Zero
        : level.Chart.Route(level.Player.Position, level.Pirates[0].Position).FirstOrDefault(level.Player.Position) - level.Player.Position;

    private static void ShouldBeDisposedHere(List<Texture> textures) =>
        textures.Select(texture => texture.DisposedOn).Distinct().ShouldBe([Thread.CurrentThread]);

    private static void SpinUntil(Func<bool> isDone) => SpinWait.SpinUntil(isDone, Threads.Patience).ShouldBeTrue("The game never got there.");

    private static Level Load(Game game)
    {
        PlayUntil(game, () => game.Level.Chart is not null);
        return game.Level;
    }

    private static void Play(Game game, int frames) => PlayUntil(game, () => --frames == 0, () => game.Helm);

    private static void PlayUntil(Game game, Func<bool> isDone, Func<Vector2> helm = null) => SpinUntil(() =>
    {
        // Only a frame that runs no job is waiting for another thread, and worth a pause.
        for (var jobs = 1; jobs > 0;)
        {
            game.Time.ShouldBeLessThan(TimeSpan.FromHours(1), "The game never got there.");
            game.Helm = helm?.Invoke() ?? Vector2.Zero;
            jobs = game.Frame(Delta, Ample);
            if (isDone())
            {
                return true;
            }
        }

        return false;
    });

    private Game Start(Func<Terrain, int, Chunk> paint = null) => new(
        paint ?? ((_, index) => new(index, [])),
        chunk =>
        {
            _textures.Add(new(chunk, Thread.CurrentThread));
            return _textures[^1];
        });

    private sealed record Texture(Chunk Chunk, Thread MadeOn) : IDisposable
    {
        public Thread DisposedOn { get; private set; }

        public void Dispose() => DisposedOn = Thread.CurrentThread;
    }
}
