using System.Net;
using Downloader;
using Microsoft.Extensions.Time.Testing;
using Promises.Combinators;

namespace Promises.Tests;

/// <summary>The client's clock is fake, so a request times out only when the test says.</summary>
public sealed class DownloaderTests : IAsyncLifetime, IDisposable, IProgress<WorkProgress>
{
    private const int Count = 200;

    private readonly FakeTimeProvider _time = new();
    private readonly SemaphoreSlim _news = new(0);
    private DocumentServer _server;
    private DocumentClient _client;
    private long _done;

    public async Task InitializeAsync()
    {
        _server = await DocumentServer.StartAsync(latency: TimeSpan.Zero);
        _server.Changed += () => _news.Release();
        _client = new(_server.Address) { Time = _time, FirstBackOff = TimeSpan.Zero };
    }

    public async Task DisposeAsync()
    {
        _client.Dispose();
        await _server.DisposeAsync();
    }

    public void Dispose() => _news.Dispose();

    void IProgress<WorkProgress>.Report(WorkProgress value)
    {
        Volatile.Write(ref _done, value.Done);
        _news.Release();
    }

    [Fact]
    public async Task DownloadAll_GetsWhatCanBeHad_AndTheServerSeesTheLimitHold()
    {
        var download = _client.DownloadAll(Count, this, default);

        // Ten documents stall: eight fill every slot, and the last two are left at the end.
        await Until(() => _server.Statistics.Stalled == DocumentClient.Limit);
        _time.Advance(_client.RequestTimeout);
        await Until(() => _server.Statistics.Stalled == 10 && Volatile.Read(ref _done) == Count - 2);
        _time.Advance(_client.RequestTimeout);
        var documents = await download.AsTask().WaitAsync(Threads.Patience);
        await Until(() => _server.Statistics.Abandoned == 10);

        Assert.All(documents, (document, id) =>
        {
            if (id % 100 is 42 or 99)
            {
                document.Reason.ShouldBeOfType<HttpRequestException>().StatusCode
                    .ShouldBe(id % 100 == 42 ? HttpStatusCode.NotFound : HttpStatusCode.ServiceUnavailable);
            }
            else
            {
                document.Value.ShouldBe($"Document {id}");
            }
        });

        // One more request for each of 10 stalls and 20 passing failures, and two more for each of 2 lasting ones.
        _server.Statistics.ShouldBe(new(Requests: Count + 34, MostAtOnce: DocumentClient.Limit, Stalled: 10, Abandoned: 10));
    }

    [Fact]
    public async Task Stopping_AbandonsTheRequestsInFlight_AndStartsNoMore()
    {
        using var stop = new CancellationTokenSource();
        var download = _client.DownloadAll(Count, this, stop.Token);
        await Until(() => _server.Statistics.Stalled == DocumentClient.Limit);
        var requests = _server.Statistics.Requests;
        await stop.CancelAsync();

        download.Reason.ShouldBeOfType<OperationCanceledException>();
        await Until(() => _server.Statistics.Abandoned == DocumentClient.Limit);
        _server.Statistics.Requests.ShouldBe(requests);
    }

    [Fact]
    public void ProgressBar_FillsInProportion()
    {
        var output = new StringWriter();
        new ProgressBar(output).Report(new(50, 200));

        output.ToString().ShouldBe($"\r[{new string('#', 10)}{new string(' ', 30)}] 50/200");
    }

    private async Task Until(Func<bool> condition)
    {
        while (!condition())
        {
            (await _news.WaitAsync(Threads.Patience)).ShouldBeTrue($"Nothing more happened after {_server.Statistics}.");
        }
    }
}
