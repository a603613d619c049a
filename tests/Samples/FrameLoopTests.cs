using System.Collections.Concurrent;
using FrameLoop;

namespace Promises.Tests;

public class FrameLoopTests
{
    private static readonly TimeSpan Ample = TimeSpan.FromHours(1);

    [Fact]
    public void Chunks_AreMadeOnOtherThreads_AndPlacedOnTheGames() => Threads.Run(() =>
    {
        var (makers, placers) = (new ConcurrentBag<Thread>(), new ConcurrentBag<Thread>());
        using var game = new Game(12, index =>
        {
            makers.Add(Thread.CurrentThread);
            return Chunk.Generate(index);
        });
        game.Placed += _ => placers.Add(Thread.CurrentThread);
        Play(game, Ample, () => game.IsOver);

        game.World.Select(chunk => chunk.Index).Order().ShouldBe(Enumerable.Range(0, 12));
        makers.ShouldNotContain(Thread.CurrentThread);
        placers.Distinct().ShouldBe([Thread.CurrentThread]);
    });

    [Fact]
    public void WithNoBudget_EachFrameRunsOneJob_AndTheLevelStillLoads() => Threads.Run(() =>
    {
        using var game = new Game(12, index => new(index, 0));

        Play(game, TimeSpan.Zero, () => game.IsOver).ShouldBe(1);
        game.World.Count.ShouldBe(12);
    });

    [Fact]
    public void TheCurtain_RisesOneStepAFrame() => Threads.Run(() =>
    {
        using var game = new Game(0);
        var heights = new List<int>();
        Play(game, Ample, () =>
        {
            heights.Add(game.Curtain);
            return game.IsOver;
        });

        heights.ShouldBe([80, 60, 40, 20, 0]);
    });

    [Fact]
    public void AFailureOnAnotherThread_IsThrownFromAFrame() => Threads.Run(() =>
    {
        var error = new IOException();
        using var game = new Game(12, _ => throw error);

        Should.Throw<IOException>(() => Play(game, Ample, () => game.IsOver)).ShouldBeSameAs(error);
    });

    /// <summary>Gives the most jobs that one frame ran.</summary>
    private static int Play(Game game, TimeSpan budget, Func<bool> isDone)
    {
        var mostJobs = 0;
        SpinWait.SpinUntil(
            () =>
            {
                mostJobs = Math.Max(mostJobs, game.Frame(budget));
                return isDone();
            },
            Threads.Patience).ShouldBeTrue();
        return mostJobs;
    }
}
