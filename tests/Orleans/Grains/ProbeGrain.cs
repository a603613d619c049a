namespace Promises.OrleansTests;

public interface IProbeGrain : ILocatedGrain
{
    Task<string[]> StagesOnOwnScheduler(IStockGrain stock);

    Task<bool> WaitForSharedOnOwnScheduler();

    Task<int[]> OrderOfHandlersSettledFromThePool(int handlers);

    Task<int> CountWithoutLock(int chains);

    Task<string> ReadRequestContextInAHandler(string key);
}

/// <summary>Reports where and how its handlers ran.</summary>
public sealed class ProbeGrain : LocatedGrain, IProbeGrain
{
    private TaskScheduler _scheduler;

    /// <summary>One promise that grains of the whole process attach to, as they would to a cached one.</summary>
    internal static Deferred Shared { get; } = Promise.WithResolvers();

    internal static SemaphoreSlim AttachedToShared { get; } = new(0);

    private bool IsOnOwnScheduler => TaskScheduler.Current == _scheduler && _scheduler != TaskScheduler.Default;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _scheduler = TaskScheduler.Current;
        return Task.CompletedTask;
    }

    public Task<string[]> StagesOnOwnScheduler(IStockGrain stock)
    {
        var stages = new List<string>();
        void Note(string stage) => stages.Add(IsOnOwnScheduler ? stage : $"{stage}, off the grain");

        async Promise Await()
        {
            await FromThePool();
            Note("await");
        }

        return Promise.Resolve()
            .Then(() => Note("settled"))
            .Then(FromThePool)
            .Then(() => Note("pool"))
            .Then(() => stock.Add(1))
            .Then(() => Note("grain call"))
            .Then(() => Promise.All(stock.Add(1).ToPromise(), FromThePool()))
            .Then(() => Note("all"))
            .Then(Await)
            .Then(() => stock.Take(100))
            .Catch(_ => Note("catch"))
            .Finally(() => Note("finally"))
            .Then(stages.ToArray)
            .AsTask();
    }

    public Task<bool> WaitForSharedOnOwnScheduler()
    {
        var result = Shared.Promise.Then(() => IsOnOwnScheduler);
        AttachedToShared.Release();
        return result.AsTask();
    }

    public Task<int[]> OrderOfHandlersSettledFromThePool(int handlers)
    {
        var order = new List<int>();
        var source = FromThePool();
        return Promise.All(Enumerable.Range(0, handlers).Select(index => source.Then(() => order.Add(index)))).Then(order.ToArray).AsTask();
    }

    // Handlers and the grain's own tasks share the count, with a gap in each increment for an overlap to fall into.
    public Task<int> CountWithoutLock(int chains)
    {
        var count = 0;
        void Increment()
        {
            var read = count;
            Thread.Yield();
            count = read + 1;
        }

        async Task IncrementInATask()
        {
            await Task.Yield();
            Increment();
        }

        return Promise.All(Enumerable.Range(0, chains).Select(_ => FromThePool().Then(Increment).Then(IncrementInATask))).Then(() => count).AsTask();
    }

    public Task<string> ReadRequestContextInAHandler(string key) => FromThePool().Then(() => (string)RequestContext.Get(key)).AsTask();

    private static Promise FromThePool()
    {
        var deferred = Promise.WithResolvers();
        ThreadPool.UnsafeQueueUserWorkItem(_ => deferred.Resolve(), null);
        return deferred.Promise;
    }
}
