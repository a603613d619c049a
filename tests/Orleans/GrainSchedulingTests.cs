namespace Promises.OrleansTests;

public sealed class GrainSchedulingTests(Cluster cluster) : IClassFixture<Cluster>
{
    [Fact]
    public async Task Chain_WhateverItWaitsFor_StaysOnTheGrainsScheduler()
    {
        var probe = await cluster.Activate<IProbeGrain>(silo: 0);
        var stock = await cluster.Activate<IStockGrain>(silo: 1);

        (await probe.StagesOnOwnScheduler(stock)).ShouldBe(["settled", "pool", "grain call", "all", "await", "catch", "finally"]);
    }

    [Fact]
    public async Task Handlers_OfTwoGrainsOnOnePromise_RunEachOnItsOwnGrain()
    {
        var first = (await cluster.Activate<IProbeGrain>(silo: 0)).WaitForSharedOnOwnScheduler();
        var second = (await cluster.Activate<IProbeGrain>(silo: 0)).WaitForSharedOnOwnScheduler();
        (await ProbeGrain.AttachedToShared.WaitAsync(TimeSpan.FromMinutes(1))).ShouldBeTrue();
        (await ProbeGrain.AttachedToShared.WaitAsync(TimeSpan.FromMinutes(1))).ShouldBeTrue();

        ProbeGrain.Shared.Resolve();

        (await Task.WhenAll(first, second)).ShouldBe([true, true]);
    }

    [Fact]
    public async Task Handlers_OfOnePromise_RunInOrderOverManyTurns()
    {
        var probe = await cluster.Activate<IProbeGrain>(silo: 0);

        (await probe.OrderOfHandlersSettledFromThePool(5_000)).ShouldBe(Enumerable.Range(0, 5_000));
    }

    [Fact]
    public async Task Handlers_OfManyChains_NeverOverlapEachOtherOrTheGrainsTasks()
    {
        var probe = await cluster.Activate<IProbeGrain>(silo: 0);

        (await probe.CountWithoutLock(chains: 500)).ShouldBe(1_000);
    }

    [Fact]
    public async Task RequestContext_OfEachCall_ReachesItsHandler()
    {
        var probe = await cluster.Activate<IProbeGrain>(silo: 0);

        foreach (var user in new[] { "Ada", "Grace" })
        {
            RequestContext.Set("user", user);
            (await probe.ReadRequestContextInAHandler("user")).ShouldBe(user);
        }
    }
}
