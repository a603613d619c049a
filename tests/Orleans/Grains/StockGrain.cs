namespace Promises.OrleansTests;

public interface IStockGrain : ILocatedGrain
{
    Task Add(int count);

    /// <returns>How many are left.</returns>
    Task<int> Take(int count);
}

public sealed class StockGrain : LocatedGrain, IStockGrain
{
    private int _count;

    public Task Add(int count) => Promise.Resolve(count).Then(added => { _count += added; }).AsTask();

    public Task<int> Take(int count) => Promise.Resolve(count)
        .Then(wanted => wanted <= _count ? _count -= wanted : throw new InvalidOperationException($"Only {_count} left."))
        .AsTask();
}
