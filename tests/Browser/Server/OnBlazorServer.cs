namespace Promises.Hosts;

/// <summary>The circuit of a real page, beside that of another. Both run on whichever thread is free, or on the caller's.</summary>
public sealed class OnBlazorServer(Circuit circuit, Circuit other) : ContextContract
{
    protected override bool IsOnHost => circuit.IsCurrent;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task TwoCircuits_OnOneThread_KeepTheirOwnHandlers(bool fromAHandler) => Run(async () =>
    {
        var (source, home) = (Promise.WithResolvers(), PromiseScheduler.Current);
        var mine = source.Promise.Then(() => (circuit.IsCurrent, other.IsCurrent));
        Promise<(bool, bool)>? theirs = null;

        // A circuit that is free runs the call at once, on this stack.
        async Task<bool> TryOnThisThread()
        {
            var (thread, isInside, ranInside) = (Thread.CurrentThread, true, false);
            var called = other.Invoke(() =>
            {
                ranInside = isInside && Thread.CurrentThread == thread;
                PromiseScheduler.Current.ShouldNotBeSameAs(home);
                theirs = source.Promise.Then(() => (circuit.IsCurrent, other.IsCurrent));
                return Task.CompletedTask;
            });
            isInside = false;
            await called;
            return ranInside;
        }

        while (!await (fromAHandler ? Later().Then(TryOnThisThread).AsTask() : TryOnThisThread()))
        {
            await Task.Yield();
        }

        source.Resolve();
        (await Promise.All(mine, theirs!)).ShouldBe([(true, false), (false, true)]);
    });

    [Fact]
    public Task TwoCircuits_AHandlerOfOneBlocks_TheOthersRun() => Run(async () =>
    {
        var (source, ran) = (Promise.WithResolvers(), NewGate());
        var blocking = source.Promise.Then(() => ran.Task.Wait(Patience));
        await other.Invoke(() => Task.FromResult(source.Promise.Then(() => ran.SetResult(other.IsCurrent))));

        source.Resolve();
        (await blocking).ShouldBeTrue();
        (await ran.Task).ShouldBeTrue();
    });

    protected override Task Host(Func<Task> test) => Task.Run(() => circuit.Invoke(test));

    protected override void Raise(Action handler) => Task.Run(() => circuit.Invoke(() =>
    {
        handler();
        return Task.CompletedTask;
    }));
}
