using Microsoft.JSInterop;

namespace Promises.Hosts;

/// <summary>Blazor WebAssembly, which has one thread and no <see cref="SynchronizationContext"/>.</summary>
public sealed class OnWebAssembly : SerialContract
{
    private PromiseScheduler? _home;

    protected override bool IsOnHost => OperatingSystem.IsBrowser() && PromiseScheduler.Current == _home;

    /// <summary>Runs this class's tests for the page's script, and gives the counts of those that passed and failed.</summary>
    [JSInvokable]
    public static async Task<int[]> RunTests()
    {
        // The tests of Promises/A+ leave many rejections unhandled.
        Promise.UnhandledRejection += (_, _) => { };

        var runner = new FactRunner(Console.WriteLine);
        await runner.Run(() => new OnWebAssembly());
        return [runner.Passed, runner.Failed];
    }

    [Fact]
    public Task Get_WithNoTimeOut_GivesWhatTheQueueCanFinish() => Run(() =>
    {
        Promise.Resolve(1).Then(x => x + 1).Get().ShouldBe(2);
        NewLoader().Load(1).Get().ShouldBe(10);
        Should.Throw<IOException>(() => Later().Then(() => throw new IOException()).Get());
        return Task.CompletedTask;
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Get_ThatWouldHaveToSleep_SaysWhyItCannotAndLosesNothing(bool hasTimeOut) => Run(async () =>
    {
        var delayed = Oath.Delay(TimeSpan.FromMilliseconds(1)).Then(() => 1);

        ShouldExplain(() => _ = hasTimeOut ? delayed.Get(Patience) : delayed.Get());
        (await delayed).ShouldBe(1);
    });

    [Fact]
    public Task Run_ThatNeverSleeps_GivesTheValue() => Run(() =>
    {
        PromiseLoop.Run(() => Later().Then(() => 2)).ShouldBe(2);
        return Task.CompletedTask;
    });

    [Fact]
    public Task Run_ThatWouldHaveToSleep_SaysWhyItCannot() => Run(() =>
    {
        ShouldExplain(() => PromiseLoop.Run(() => Oath.Delay(TimeSpan.FromMilliseconds(1))));
        return Task.CompletedTask;
    });

    [Fact]
    public Task RunAsync_WaitsForATimer_StaysInItsLoop() => Run(async () => (await PromiseLoop.RunAsync(async () =>
    {
        await Oath.Delay(TimeSpan.FromMilliseconds(1));
        return PromiseScheduler.Current;
    })).ShouldBeOfType<PromiseLoop>());

    protected override Task Host(Func<Task> test) => Task.Run(() =>
    {
        _home = PromiseScheduler.Current;
        return test();
    });

    // There is no other thread to go to.
    protected override void ShouldBeOnThePool() => SynchronizationContext.Current.ShouldBeNull();

    private static void ShouldExplain(Action wait) => Record.Exception(wait).ShouldNotBeNull().Message.ShouldContain("await");
}
