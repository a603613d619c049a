using Promises;
using Promises.Combinators;

namespace FrameLoop;

/// <summary>Loads a level behind a curtain. Its state is touched only inside <see cref="Frame"/>, so it has no lock.</summary>
public sealed class Game : IDisposable
{
    private readonly PromiseLoop _loop = new();
    private readonly CancellationTokenSource _quit = new();
    private Deferred _nextFrame = Promise.WithResolvers();

    public Game(int chunks, Func<int, Chunk>? generate = null)
    {
        // Handlers belong to the scheduler that is current when they are attached. Done throws a failure out of Frame.
        using (_loop.Enter())
        {
            Play(chunks, generate ?? Chunk.Generate).Catch((OperationCanceledException _) => { }).Done();
        }
    }

    /// <summary>Raised as a chunk enters the world.</summary>
    public event Action<Chunk>? Placed;

    public List<Chunk> World { get; } = [];

    public int FrameNumber { get; private set; }

    /// <summary>How much of the screen is covered, in percent.</summary>
    public int Curtain { get; private set; } = 100;

    public bool IsOver { get; private set; }

    /// <summary>Runs promise jobs until the budget is spent, and leaves the rest for the next frame.</summary>
    /// <returns>The number of jobs run.</returns>
    public int Frame(TimeSpan budget)
    {
        FrameNumber++;
        var thisFrame = _nextFrame;
        _nextFrame = Promise.WithResolvers();
        thisFrame.Resolve();
        return _loop.RunFor(budget);
    }

    public void Dispose()
    {
        // A disposed loop sends its jobs to the pool, so they are cancelled first.
        _quit.Cancel();
        _loop.Dispose();
        _quit.Dispose();
    }

    private async Promise Play(int chunks, Func<int, Chunk> generate)
    {
        await Oath.MapLimit(
            Enumerable.Range(0, chunks),
            4,
            async (index, token) =>
            {
                // The chunk is made on a pool thread, and the await comes back to the game's.
                var chunk = await Task.Run(() => generate(index), token);
                token.ThrowIfCancellationRequested();
                World.Add(chunk);
                Placed?.Invoke(chunk);
            },
            _quit.Token);

        while (Curtain > 0)
        {
            await _nextFrame.Promise;
            Curtain -= 20;
        }

        IsOver = true;
    }
}
