using System.Numerics;
using Raylib_cs;
using static Raylib_cs.Raylib;

namespace FrameLoop;

/// <summary>The window. OpenGL allows only the thread that made it to draw, or to load and unload textures.</summary>
internal sealed class Screen : IDisposable
{
    private static readonly Color s_night = new(8, 22, 44);
    private static readonly Color s_gold = new(255, 204, 77);
    private static readonly Color s_red = new(232, 72, 64);
    private static readonly Color s_wood = new(150, 94, 50);

    private readonly List<Tile> _tiles = [];

    public Screen()
    {
        SetTraceLogLevel(TraceLogLevel.Warning);
        SetConfigFlags(ConfigFlags.Msaa4xHint);
        InitWindow(Terrain.Width, Terrain.Height, "Salvage");
    }

    public int Textures => _tiles.Count;

    public IDisposable Show(Chunk chunk)
    {
        var blank = GenImageColor(Chunk.Width, Chunk.Height, s_night);
        var tile = new Tile(this, LoadTextureFromImage(blank), chunk.Left, chunk.Top);
        UnloadImage(blank);
        UpdateTexture(tile.Texture, chunk.Pixels);
        _tiles.Add(tile);
        return tile;
    }

    /// <summary>Draws a frame, and saves it if given a file.</summary>
    public void Draw(Game game, string? picture = null)
    {
        BeginDrawing();
        ClearBackground(s_night);
        _tiles.ForEach(tile => DrawTexture(tile.Texture, tile.Left, tile.Top, Color.White));
        if (game.Level is { Chart: not null } level)
        {
            DrawActors(level, (float)game.Time.TotalSeconds);
            DrawScore(level);
            if (game.HasWon is { } hasWon)
            {
                DrawBanner(hasWon ? "All cargo saved" : "Sunk", game.Curtain);
            }
            else if (game.IsPaused)
            {
                DrawBanner("Paused", 0.5f);
            }
        }
        else
        {
            DrawBanner("Charting the islands", 0.6f);
            DrawRectangle(280, 300, 400 * (game.Level?.ChunksPlaced ?? 0) / Chunk.Count, 14, s_gold);
            DrawRectangleLines(277, 297, 406, 20, Color.RayWhite);
        }

        if (picture is not null)
        {
            Save(picture);
        }

        EndDrawing();
    }

    public void Dispose() => CloseWindow();

    private static void DrawActors(Level level, float time)
    {
        foreach (var crate in level.Cargo)
        {
            var sway = MathF.Sin((2 * time) + crate.X);
            DrawCircleV(crate, 15 + (2 * sway), Fade(s_gold, 0.25f));
            DrawPoly(crate, 4, 10, 45 + (14 * sway), s_wood);
            DrawPoly(crate, 4, 7, 45 + (14 * sway), s_gold);
        }

        foreach (var pirate in level.Pirates)
        {
            DrawRing(pirate.Position, Pirate.Sight - 1.5f, Pirate.Sight, 0, 360, 72, pirate.IsHunting ? Fade(s_red, 0.8f) : Fade(Color.White, 0.13f));
            DrawShip(pirate, new(74, 60, 62), s_red);
        }

        DrawShip(level.Player, s_wood, level.Hull > 0 ? Color.White : Color.Gray);
        foreach (var shot in level.Shots)
        {
            if (shot.Age < 1)
            {
                DrawRing(shot.Target, Shot.Blast - 2, Shot.Blast, 0, 360, 32, Fade(s_red, shot.Age));
                DrawCircleV(shot.Position, 3, Fade(Color.Black, 0.3f));
                DrawCircleV(shot.Position - new Vector2(0, 30 * MathF.Sin(shot.Age * MathF.PI)), 4, Color.Black);
            }
            else
            {
                DrawRing(shot.Target, Shot.Blast * (shot.Age - 1) * 1.5f, Shot.Blast * (shot.Age - 0.5f), 0, 360, 32, Fade(Color.White, 2 - shot.Age));
            }
        }
    }

    private static void DrawShip(Ship ship, Color hull, Color sail)
    {
        foreach (var (index, point) in ship.Wake.Index())
        {
            var age = ship.Wake.Count - index;
            DrawCircleV(point, 3 + (age * 0.4f), Fade(Color.White, 0.22f - (age * 0.015f)));
        }

        Rlgl.PushMatrix();
        Rlgl.Translatef(ship.Position.X, ship.Position.Y, 0);
        Rlgl.Rotatef(float.RadiansToDegrees(ship.Heading), 0, 0, 1);
        DrawEllipse(0, 0, 17, 8, ColorBrightness(hull, -0.4f));
        DrawTriangle(new(23, 0), new(10, -6), new(10, 6), ColorBrightness(hull, -0.4f));
        DrawEllipse(0, 0, 15, 6, hull);
        DrawRing(new(-20, 0), 15, 20, -44, 44, 12, sail);
        DrawRing(new(-5, 0), 11, 15, -42, 42, 12, sail);
        Rlgl.PopMatrix();
    }

    private static void DrawScore(Level level)
    {
        DrawRectangle(0, 0, Terrain.Width, 38, Fade(s_night, 0.8f));
        DrawText($"Level {level.Number}", 16, 10, 20, Color.RayWhite);
        DrawText($"Cargo {Level.CargoCount - level.Cargo.Count}/{Level.CargoCount}", 130, 10, 20, s_gold);
        DrawText("Hull", 280, 10, 20, Color.RayWhite);
        for (var plank = 0; plank < Level.FullHull; plank++)
        {
            DrawRectangle(328 + (24 * plank), 13, 20, 12, plank < level.Hull ? s_red : Fade(Color.White, 0.2f));
        }

        const string Keys = "Arrows steer    P pauses    Esc quits";
        DrawText(Keys, Terrain.Width - 16 - MeasureText(Keys, 20), 10, 20, new Color(140, 166, 196));
    }

    private static void DrawBanner(string text, float darkness)
    {
        DrawRectangle(0, 0, Terrain.Width, Terrain.Height, Fade(s_night, darkness));
        DrawText(text, (Terrain.Width - MeasureText(text, 40)) / 2, 240, 40, Color.RayWhite);
    }

    private static void Save(string picture)
    {
        Rlgl.DrawRenderBatchActive();
        var image = LoadImageFromScreen();
        bool isSaved = ExportImage(image, picture);
        UnloadImage(image);
        if (!isSaved)
        {
            throw new IOException($"Could not write {picture}. Its folder must exist, and its name must end in .png or .raw.");
        }
    }

    private sealed record Tile(Screen Screen, Texture2D Texture, int Left, int Top) : IDisposable
    {
        public void Dispose()
        {
            Screen._tiles.Remove(this);
            UnloadTexture(Texture);
        }
    }
}
