// A game loop that gives promises 2 ms of each frame, while other threads generate the terrain.
using FrameLoop;

using var game = new Game(chunks: 24);
while (!game.IsOver)
{
    var jobs = game.Frame(budget: TimeSpan.FromMilliseconds(2));
    Console.WriteLine($"Frame {game.FrameNumber,3}: {jobs,3} jobs, {game.World.Count,2} chunks placed, curtain {game.Curtain,3}%");

    // Drawing, and the wait for the display, would go here.
    Thread.Sleep(16);
}

Console.WriteLine($"The highest peak is {game.World.Max(chunk => chunk.Peak)} m.");
