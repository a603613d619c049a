using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

/// <summary>A test with a StarWars server, and so a database, of its own.</summary>
public abstract class SampleTest : IAsyncLifetime
{
    private protected Loopback Server { get; private set; }

    protected Statements Statements { get; } = new();

    public async Task InitializeAsync() => Server = await Loopback.Start(StarWars.Server.Create(
        ["--port=0", "--Logging:LogLevel:Default=Warning"], services => services.ConfigureDbContext<StarWars.StarWarsDb>(db => db.AddInterceptors(Statements))));

    public async Task DisposeAsync() => await Server.DisposeAsync();
}
