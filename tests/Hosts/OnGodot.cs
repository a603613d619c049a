using System.Diagnostics;

namespace Promises.Hosts;

public sealed class OnGodot : UiThreadContract<GodotThread>
{
    [Fact]
    public Task Coroutines_FiveThousand_EachStepInTheFrameThatWakesThem() => Run(async () =>
    {
        var (nextFrame, frames) = (Promise.WithResolvers(), new List<int>());
        async Promise Coroutine()
        {
            await nextFrame.Promise;
            frames.Add(Ui.Frames);
        }

        var woken = Ui.Frames;
        var all = Promise.All(Enumerable.Range(0, 5_000).Select(_ => Coroutine()));
        nextFrame.Resolve();

        await all;
        frames.ShouldBe(Enumerable.Repeat(woken, 5_000));
    });

    // Godot runs what is posted until none is left, so a turn that was asked for at once would belong to the same frame.
    [Fact]
    public Task EndlessChain_LetsTheFrameEnd() => Run(async () =>
    {
        var frame = Ui.Frames;
        var running = Stopwatch.StartNew();

        await Endless(awaits: false, () => Ui.Frames == frame && running.Elapsed < Patience / 2);
        running.Elapsed.ShouldBeLessThan(Patience / 2);
    });

    [Fact]
    public Task Handlers_AfterTheContextIsDisposed_RunOnThePool() => ShouldFallBackToThePool(Ui.Context.Dispose);
}
