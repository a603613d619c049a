namespace Promises.Hosts;

/// <summary>What holds on the main thread of a UI framework or a game engine.</summary>
public abstract class UiThreadContract<TThread> : ContextContract, IDisposable
    where TThread : IUiThread, new()
{
    protected TThread Ui { get; } = new();

    protected override bool IsOnHost => Ui.IsCurrent;

    [Fact]
    public Task Done_Rejected_ReachesTheFrameworksHandlerAndTheOtherJobsRun() => Run(async () =>
    {
        var (first, second) = (new IOException(), new FormatException());
        var (errors, both) = (new List<Exception>(), NewGate());
        Ui.OnError = error =>
        {
            errors.Add(error);
            if (errors.Count == 2)
            {
                both.SetResult(IsOnHost);
            }
        };

        Promise.Reject(first).Done();
        Later().Done(() => throw second);
        await Later().Then(Later);

        (await both.Task).ShouldBeTrue();
        errors.ShouldBe([first, second]);
    });

    [Fact]
    public Task Handlers_SettledByManyWorkersAtOnce_AllRunOnTheThread() => Run(async () =>
    {
        var sources = Enumerable.Range(0, 4_000).Select(_ => Promise.WithResolvers()).ToList();
        var onHost = 0;
        var handled = Promise.All(sources.Select(source => source.Promise.Then(() => { onHost += IsOnHost ? 1 : 0; })));

        await Task.WhenAll(Enumerable.Range(0, 4).Select(worker =>
            OnAWorker(() => sources.Where((_, index) => index % 4 == worker).Count(source => source.Resolve()))));
        await handled;
        onHost.ShouldBe(4_000);
    });

    public void Dispose()
    {
        Ui.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override Task Host(Func<Task> test) => Ui.Run(test);

    protected override void Raise(Action handler) => Ui.Raise(handler);

    /// <summary>For a framework whose <c>Post</c> throws once it has shut down.</summary>
    protected async Task ShouldFallBackToThePool(Action shutDown)
    {
        var reply = Promise.WithResolvers();
        Task<bool>? isOnPool = null;
        await Run(() => Task.FromResult(isOnPool = reply.Promise.Then(() => Thread.CurrentThread.IsThreadPoolThread).AsTask()));

        shutDown();
        reply.Resolve();
        (await isOnPool!.WaitAsync(Patience, TimeProvider.System)).ShouldBeTrue();
    }
}
