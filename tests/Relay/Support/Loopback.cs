using System.Net.Http.Json;
using Microsoft.AspNetCore.Builder;

namespace Promises.Relay.Tests;

/// <summary>A server on a free loopback port, and a client for it.</summary>
internal sealed class Loopback(WebApplication app) : IAsyncDisposable
{
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = Timeout.InfiniteTimeSpan };

    public IServiceProvider Services => app.Services;

    public Uri Url => new(app.Urls.Single() + "/graphql");

    public static async Task<Loopback> Start(WebApplication app)
    {
        await app.StartAsync();
        return new(app);
    }

    public async Task<Reply> Post(string query, object variables = null, CancellationToken token = default)
    {
        using var response = await _client.PostAsJsonAsync(Url, new { query, variables }, token).OrHang();
        return new(await response.Content.ReadAsStringAsync(token));
    }

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
