namespace Promises.Relay.Tests;

/// <summary>A test with a StarWars server, and so a database, of its own.</summary>
public abstract class SampleTest : IAsyncLifetime
{
    private protected Loopback Server { get; private set; }

    public async Task InitializeAsync() => Server = await Loopback.Start(StarWars.Server.Create(["--port=0", "--Logging:LogLevel:Default=Warning"]));

    public async Task DisposeAsync() => await Server.DisposeAsync();
}
