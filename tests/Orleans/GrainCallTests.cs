namespace Promises.OrleansTests;

/// <summary>What <c>AsTask</c> carries from a grain on one silo to a grain on another, and on to the client.</summary>
public sealed class GrainCallTests(Cluster cluster) : IClassFixture<Cluster>
{
    [Fact]
    public async Task AsTask_Fulfilled_CarriesTheValue()
    {
        var (cart, stock) = await CartAndStockOf(5);

        (await cart.Reserve(stock, 2)).ShouldBe(2);
        (await cart.TryReserve(stock, 1)).ShouldBe("3 in the cart.");
        (await stock.Take(0)).ShouldBe(2);
    }

    [Fact]
    public async Task AsTask_Rejected_CarriesTheReasonThroughTwoGrains()
    {
        var (cart, stock) = await CartAndStockOf(1);

        var reason = await Assert.ThrowsAsync<InvalidOperationException>(() => cart.Reserve(stock, 2));

        reason.Message.ShouldBe("Only 1 left.");
        reason.StackTrace.ShouldContain(nameof(StockGrain));
        (await cart.Reserve(stock, 1)).ShouldBe(1);
    }

    [Fact]
    public async Task Catch_ReasonFromAnotherSilo_MatchesByType()
    {
        var (cart, stock) = await CartAndStockOf(1);

        (await cart.TryReserve(stock, 2)).ShouldBe("Only 1 left.");
    }

    [Fact]
    public async Task AsTask_Cancelled_RejectsTheCallerWithCancellation()
    {
        var grain = await cluster.Activate<IFailingGrain>(silo: 0);

        (await ReasonOf(grain.Cancel())).ShouldBeAssignableTo<OperationCanceledException>();
    }

    [Fact]
    public async Task AsTask_Cycle_CarriesTheLibrarysException()
    {
        var grain = await cluster.Activate<IFailingGrain>(silo: 0);

        (await ReasonOf(grain.ResolveWithItself())).ShouldBeOfType<PromiseCycleException>();
    }

    [Fact]
    public async Task AsTask_ReasonThatIsNoException_CarriesTheWrapperWithoutTheObject()
    {
        var grain = await cluster.Activate<IFailingGrain>(silo: 0);

        var reason = (await ReasonOf(grain.RejectWithText("sold out"))).ShouldBeOfType<RejectionException>();

        reason.Reason.ShouldBeNull();
        reason.Message.ShouldContain("sold out");
    }

    private static Task<Exception> ReasonOf(Task call) => call.ToPromise().Then(() => (Exception)null, reason => reason).AsTask();

    private async Task<(ICartGrain, IStockGrain)> CartAndStockOf(int count)
    {
        var stock = await cluster.Activate<IStockGrain>(silo: 1);
        await stock.Add(count);
        return (await cluster.Activate<ICartGrain>(silo: 0), stock);
    }
}
