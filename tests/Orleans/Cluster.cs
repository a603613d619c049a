using Microsoft.Extensions.DependencyInjection;
using Orleans.Runtime.Placement;
using Orleans.Serialization;
using Orleans.TestingHost;

namespace Promises.OrleansTests;

/// <summary>Two silos and a client in this process, joined by an in-memory transport.</summary>
public sealed class Cluster : IAsyncLifetime
{
    private readonly InProcessTestCluster _cluster;

    public Cluster()
    {
        var builder = new InProcessTestClusterBuilder(initialSilosCount: 2);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureHost(host => AllowPromiseExceptions(host.Services));
        _cluster = builder.Build();
    }

    public Task InitializeAsync() => _cluster.DeployAsync();

    public async Task DisposeAsync() => await _cluster.DisposeAsync();

    /// <summary>A grain that is active on the given silo.</summary>
    public async Task<TGrain> Activate<TGrain>(int silo, string key = null)
        where TGrain : ILocatedGrain
    {
        var address = _cluster.Silos[silo].SiloAddress;
        var grain = _cluster.Client.GetGrain<TGrain>(key ?? Guid.NewGuid().ToString());
        RequestContext.Set(IPlacementDirector.PlacementHintKey, address);
        (await grain.Silo()).ShouldBe(address);
        return grain;
    }

    private static void AllowPromiseExceptions(IServiceCollection services)
    {
        // begin-snippet: orleans-exceptions
        services.Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add("Promises"));
        // end-snippet
    }
}
