namespace Promises.OrleansTests;

public interface ICartGrain : ILocatedGrain
{
    /// <returns>How many items the cart holds.</returns>
    Task<int> Reserve(IStockGrain stock, int count);

    Task<string> TryReserve(IStockGrain stock, int count);
}

// begin-snippet: orleans-grain
public sealed class CartGrain : LocatedGrain, ICartGrain
{
    private int _items;

    public Task<int> Reserve(IStockGrain stock, int count) =>
        stock.Take(count).ToPromise()       // a call to another grain, perhaps on another machine
            .Then(_ => _items += count)     // back on this grain's scheduler, so no lock
            .AsTask();                      // the value or the reason goes to the caller

    public Task<string> TryReserve(IStockGrain stock, int count) =>
        Reserve(stock, count).ToPromise()
            .Then(items => $"{items} in the cart.")
            .Catch((InvalidOperationException e) => e.Message)
            .AsTask();
}
// end-snippet
