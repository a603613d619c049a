namespace Promises.Hosts;

public abstract partial class SerialContract
{
    [Fact]
    public Task Loader_KeysFromChainsAndMethodsOfAnyDepth_AreOneBatch() => Run(async () =>
    {
        var loader = NewLoader();
        async Promise<int> Method(int depth)
        {
            await Later();
            return await (depth == 0 ? loader.Load(4) : Method(depth - 1));
        }

        var values = await Promise.All(
            loader.Load(1),
            Later().Then(() => loader.Load(2)),
            Later().Then(Later).Then(Later).Then(() => loader.Load(3)),
            Method(depth: 1_500));

        values.ShouldBe([10, 20, 30, 40]);
        Log.ShouldBe(["1 2 3 4"]);
    });

    [Fact]
    public Task Loader_ATreeOfLoads_IsOneBatchALevel() => Run(async () =>
    {
        var loader = NewLoader();
        async Promise<int> Method(int key) => await loader.Load(await loader.Load(key));

        (await Promise.All(Method(1), loader.Load(2).Then(loader.Load), Method(3))).ShouldBe([100, 200, 300]);
        Log.ShouldBe(["1 2 3", "10 20 30"]);
    });

    [Fact]
    public Task Loader_ThreeMethodsAwaitATaskAndThenLoad_IsOneBatch() => Run(async () =>
    {
        var (loader, gate) = (NewLoader(), NewGate());
        async Promise<int> Method(int key)
        {
            await gate.Task;
            return await loader.Load(key);
        }

        var values = Promise.All(Method(1), Method(2), Method(3));
        gate.SetResult(true);

        (await values).ShouldBe([10, 20, 30]);
        Log.ShouldBe(["1 2 3"]);
    });

    /// <summary>Gives ten times each key, and logs each batch.</summary>
    protected DataLoader<int, int> NewLoader() => new(keys =>
    {
        IsOnHost.ShouldBeTrue();
        Log.Add(string.Join(" ", keys.OrderBy(key => key)));
        return Promise.Resolve<IReadOnlyList<int>>([.. keys.Select(key => 10 * key)]);
    });
}
