using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Downloader;

/// <summary>What the server has seen so far.</summary>
public readonly record struct ServerStatistics(int Requests, int MostAtOnce, int Stalled, int Abandoned);

/// <summary>
/// An unreliable server on a free loopback port. The first request for one document in twenty stalls, and for one in ten
/// fails. One document in a hundred is missing, and one always fails.
/// </summary>
public sealed class DocumentServer : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly TimeSpan _latency;

    // The three below are guarded by _gate.
    private readonly Lock _gate = new();
    private readonly HashSet<int> _requested = [];

    // By document, since a retry may arrive before the news that the client hung up on the request it replaces.
    private readonly Dictionary<int, HttpContext> _serving = [];
    private ServerStatistics _seen;

    private DocumentServer(TimeSpan latency)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        (_app, _latency) = (builder.Build(), latency);
        _app.Run(Serve);
    }

    /// <summary>Raised when a request stalls or is abandoned.</summary>
    public event Action? Changed;

    public Uri Address => new(_app.Urls.Single());

    public ServerStatistics Statistics
    {
        get
        {
            lock (_gate)
            {
                return _seen;
            }
        }
    }

    public static async Task<DocumentServer> StartAsync(TimeSpan latency)
    {
        var server = new DocumentServer(latency);
        await server._app.StartAsync();
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private async Task Serve(HttpContext context)
    {
        if (!int.TryParse(Path.GetFileName(context.Request.Path), CultureInfo.InvariantCulture, out var id))
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            return;
        }

        var isFirst = Begin(id, context);
        var stalls = isFirst && id % 20 == 7;
        if (stalls)
        {
            Note(seen => seen with { Stalled = seen.Stalled + 1 });
        }

        await Task.Delay(stalls ? Timeout.InfiniteTimeSpan : _latency, context.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        End(id, context);
        if (context.RequestAborted.IsCancellationRequested)
        {
            Note(seen => seen with { Abandoned = seen.Abandoned + 1 });
        }
        else if (id % 100 == 42)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
        }
        else if (id % 100 == 99 || (isFirst && id % 10 == 3))
        {
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }
        else
        {
            await context.Response.WriteAsync($"Document {id}");
        }
    }

    /// <summary>True for the first request for a document.</summary>
    private bool Begin(int id, HttpContext context)
    {
        lock (_gate)
        {
            _serving[id] = context;
            _seen = _seen with { Requests = _seen.Requests + 1, MostAtOnce = Math.Max(_seen.MostAtOnce, _serving.Count) };
            return _requested.Add(id);
        }
    }

    private void End(int id, HttpContext context)
    {
        lock (_gate)
        {
            if (_serving.GetValueOrDefault(id) == context)
            {
                _serving.Remove(id);
            }
        }
    }

    private void Note(Func<ServerStatistics, ServerStatistics> change)
    {
        lock (_gate)
        {
            _seen = change(_seen);
        }

        Changed?.Invoke();
    }
}
