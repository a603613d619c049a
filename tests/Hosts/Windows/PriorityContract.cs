using System.Diagnostics;

namespace Promises.Hosts;

/// <summary>Priorities that both WPF and Avalonia have, from the lowest to the highest.</summary>
public enum Priority
{
    ApplicationIdle,
    Background,
    Normal,
    Send,
}

/// <summary>What holds on a dispatcher whose contexts post at different priorities. The tests start at the normal one.</summary>
public abstract class PriorityContract<TThread> : WindowContract<TThread>
    where TThread : IWindowThread, new()
{
    [Fact]
    public Task Handler_QueuedAtNormalPriority_IsNotHeldUpByATurnAskedForInTheBackground() => Run(async () =>
    {
        var normal = SynchronizationContext.Current!;
        var ranWhileBusy = NewGate();
        async void KeepBusy(object? state)
        {
            var handled = Later();
            for (var operations = 0; operations < 100 && handled.State == PromiseState.Pending; operations++)
            {
                await Task.Yield();
            }

            ranWhileBusy.SetResult(handled.State == PromiseState.Fulfilled);
        }

        RaiseAt(Priority.Background, () =>
        {
            Later();
            normal.Post(KeepBusy, null);
        });

        (await ranWhileBusy.Task).ShouldBeTrue();
    });

    [Fact]
    public Task Loader_MethodsStartedAtOnePriorityInSeveralOperations_AwaitATaskAndAreOneBatch() => Run(async () =>
    {
        var (loader, gate, values) = (NewLoader(), NewGate(), new List<Promise<int>>());
        async Promise<int> Method(int key)
        {
            await gate.Task;
            return await loader.Load(key);
        }

        for (var key = 1; key <= 3; key++)
        {
            values.Add(Method(key));
            await Task.Yield();
        }

        gate.SetResult(true);
        (await Promise.All(values)).ShouldBe([10, 20, 30]);
        Log.ShouldBe(["1 2 3"]);
    });

    [Fact]
    public Task Result_AfterAnUnrelatedUseAtIdlePriority_ArrivesWhileTheBackgroundIsBusy() => Run(async () =>
    {
        var reply = Promise.WithResolvers();
        var result = reply.Promise.Then(() => { });
        var arrivedWhileBusy = NewGate();
        var busyFor = new Stopwatch();
        void KeepBusy()
        {
            if (result.State == PromiseState.Pending && busyFor.Elapsed < Patience / 2)
            {
                RaiseAt(Priority.Background, KeepBusy);
            }
            else
            {
                arrivedWhileBusy.SetResult(result.State == PromiseState.Fulfilled);
            }
        }

        RaiseAt(Priority.ApplicationIdle, () =>
        {
            Later();
            busyFor.Start();
            KeepBusy();
            OnAWorker(reply.Resolve);
        });

        (await arrivedWhileBusy.Task).ShouldBeTrue();
    });

    [Theory]
    [InlineData(Priority.ApplicationIdle)]
    [InlineData(Priority.Background)]
    [InlineData(Priority.Normal)]
    [InlineData(Priority.Send)]
    public Task Handler_QueuedAtAnyPriority_RunsAtTheNormalOne(Priority priority) => Run(async () =>
    {
        var ended = NewGate();
        RaiseAt(priority, () =>
        {
            RaiseAt(Priority.Normal, () => Log.Add("posted before"));
            Promise.Resolve().Then(() => Log.Add("handler"));
            RaiseAt(Priority.Normal, () => Log.Add("posted after"));
            RaiseAt(Priority.ApplicationIdle, () => ended.SetResult(true));
        });

        await ended.Task;
        Log.ShouldBe(["posted before", "handler", "posted after"]);
    });

    // WPF runs a key's handler at its highest priority.
    [Fact]
    public Task EndlessChain_StartedByAKeysHandler_LetsTheNextKeyIn() => Run(async () =>
    {
        var served = new TaskCompletionSource<Promise<bool>>(TaskCreationOptions.RunContinuationsAsynchronously);
        await Ui.OpenMainWindow();

        Ui.PressKey(() => served.SetResult(IsServedDuringAnEndlessChain(Ui.PressKey)));
        (await await served.Task).ShouldBeTrue();
    });

    [Fact]
    public Task EndlessChain_LetsBackgroundWorkIn() => Run(async () =>
        (await IsServedDuringAnEndlessChain(handler => RaiseAt(Priority.Background, handler))).ShouldBeTrue());

    /// <summary>Posts to the dispatcher of the calling thread.</summary>
    protected abstract void RaiseAt(Priority priority, Action handler);
}
