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

    // The chain gives the thread back, but Godot runs its next turn in the same frame.
    [Fact]
    public Task LongChain_KeepsTheFrameFromEnding() => Run(async () =>
    {
        var (frame, steps) = (Ui.Frames, 0);

        await Endless(awaits: false, () => ++steps < 10_000);
        Ui.Frames.ShouldBe(frame);
    });

    [Fact]
    public Task Handlers_AfterTheContextIsDisposed_RunOnThePool() => ShouldFallBackToThePool(Ui.Context.Dispose);
}
