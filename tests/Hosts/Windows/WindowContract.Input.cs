using System.Diagnostics;

namespace Promises.Hosts;

// A window takes input, and is painted, however long the thread's promises stay busy.
public abstract partial class WindowContract<TThread>
{
    // The rounds are the measure of time: a slow machine fits fewer of them into a turn, and so cannot fail the test.
    [Fact]
    public Task SwitchTo_RoundsOfWorkForASecondAndAHalf_ServeKeyAfterKey() => Run(() => Async(async () =>
    {
        const int Rounds = 750;
        const int Keys = 10;
        var served = 0;
        void OnKey()
        {
            served++;
            if (served < Keys)
            {
                Ui.PressKey(OnKey);
            }
        }

        await Ui.OpenMainWindow();
        Ui.PressKey(OnKey);
        for (var round = 0; round < Rounds && served < Keys; round++)
        {
            WorkFor(TimeSpan.FromMilliseconds(2));
            await PromiseScheduler.Current.SwitchTo();
        }

        served.ShouldBe(Keys);
    }));

    [Fact]
    public Task EndlessChain_LetsAKeyIn() => Run(async () =>
    {
        await Ui.OpenMainWindow();
        (await IsServedDuringAnEndlessChain(Ui.PressKey)).ShouldBeTrue();
    });

    [Fact]
    public Task EndlessChain_LetsTheWindowBePainted() => Run(async () =>
    {
        await Ui.OpenMainWindow();
        (await IsServedDuringAnEndlessChain(Ui.Repaint)).ShouldBeTrue();
    });

    /// <summary>Starts a chain of <c>Then</c>s whose first link calls <paramref name="request"/>, and which goes on until that is served.</summary>
    /// <returns>False if the chain gave up.</returns>
    protected static Promise<bool> IsServedDuringAnEndlessChain(Action<Action> request)
    {
        var isServed = false;
        var running = Stopwatch.StartNew();
        return Promise.Resolve()
            .Then(() => request(() => isServed = true))
            .Then(() => Endless(awaits: false, () => !isServed && running.Elapsed < Patience / 2))
            .Then(() => running.Elapsed < Patience / 2);
    }

    private static void WorkFor(TimeSpan time)
    {
        var working = Stopwatch.StartNew();
        while (working.Elapsed < time)
        {
            Thread.SpinWait(10);
        }
    }
}
