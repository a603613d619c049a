// Salvage: pick up the cargo, and keep clear of the pirates. Logic/ is the game, and Window/ draws it.
using System.Numerics;
using FrameLoop;
using Raylib_cs;

var demoFrames = 0;
var isDemo = args is ["--demo", var count, _] && int.TryParse(count, out demoFrames) && demoFrames > 0;
if (args.Length > 0 && !isDemo)
{
    Console.Error.WriteLine("Usage: FrameLoop [--demo FRAMES PICTURE]\nThe demo plays by itself, and saves its last frame as .png or .raw.");
    return 2;
}

// Raylib would crash.
if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
{
    Console.Error.WriteLine("The game needs a display, and DISPLAY is not set. On a server, start it with xvfb-run.");
    return 1;
}

var budget = TimeSpan.FromMilliseconds(2);
using var screen = new Screen();
using (var game = new Game(Chunk.Paint, screen.Show))
{
    if (isDemo)
    {
        Demo(game, demoFrames, picture: args[2]);
    }
    else
    {
        Play(game);
    }
}

Console.WriteLine($"Textures left: {screen.Textures}");
return 0;

void Play(Game game)
{
    static int Held(KeyboardKey key) => Raylib.IsKeyDown(key) ? 1 : 0;
    Raylib.SetTargetFPS(60);
    while (!Raylib.WindowShouldClose())
    {
        game.Helm = new Vector2(Held(KeyboardKey.Right) - Held(KeyboardKey.Left), Held(KeyboardKey.Down) - Held(KeyboardKey.Up));
        if (Raylib.IsKeyPressed(KeyboardKey.P))
        {
            game.IsPaused = !game.IsPaused;
        }

        game.Frame(Raylib.GetFrameTime(), budget);
        screen.Draw(game);
    }
}

void Demo(Game game, int frames, string picture)
{
    var played = 0;
    while (played < frames && !Raylib.WindowShouldClose())
    {
        game.Helm = Autopilot.Helm(game.Level);
        game.Frame(1.0 / 30, budget);
        screen.Draw(game);

        // The frames of the loading screen are not counted.
        if (game.Level?.Chart is not null)
        {
            played++;
        }
    }

    screen.Draw(game, picture);
    var level = game.Level!;
    Console.WriteLine($"Cargo saved: {Level.CargoCount - level.Cargo.Count}");
    Console.WriteLine($"Ship at: {(int)level.Player.Position.X} {(int)level.Player.Position.Y}");
    Console.WriteLine($"Textures shown: {screen.Textures}");
}
