namespace Promises.Hosts;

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

        RaiseInTheBackground(() =>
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

    // The chain gives the thread back, but its next turn outranks the work of a lower priority.
    [Fact]
    public Task LongChain_AtNormalPriority_KeepsBackgroundWorkWaiting() => Run(async () =>
    {
        var (steps, seen) = (0, new TaskCompletionSource<int>());
        var chain = Endless(awaits: false, () => ++steps < 10_000);
        RaiseInTheBackground(() => seen.SetResult(steps));

        await chain;
        (await seen.Task).ShouldBe(10_000);
    });

    protected abstract void RaiseInTheBackground(Action handler);
}
