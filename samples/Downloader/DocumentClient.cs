using System.Net;
using Promises;
using Promises.Combinators;

namespace Downloader;

/// <summary>Downloads documents with a limit, a time-out for each request, and retries.</summary>
public sealed class DocumentClient(Uri server) : IDisposable
{
    public const int Limit = 8;
    public const int Attempts = 3;

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server };

    public TimeSpan RequestTimeout { get; init; } = TimeSpan.FromSeconds(1);

    public TimeSpan FirstBackOff { get; init; } = TimeSpan.FromMilliseconds(100);

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Gives each document's text, or the reason that it could not be had.</summary>
    /// <remarks>Always keeps one lost document from stopping the rest.</remarks>
    public Promise<Settlement<string>[]> DownloadAll(int count, IProgress<WorkProgress> progress, CancellationToken stop) =>
        Oath.MapLimit(Enumerable.Range(0, count), Limit, (id, token) => Oath.Always(Download(id, token)), stop, progress);

    public void Dispose() => _http.Dispose();

    private static bool MayPass(Exception reason) =>
        reason is TimeoutException or HttpRequestException { StatusCode: null or >= HttpStatusCode.InternalServerError };

    // The time-out is inside the retry, so each attempt has its own.
    private Promise<string> Download(int id, CancellationToken stop) => Oath.Retry(
        _ => Oath.Timeout(token => _http.GetStringAsync($"documents/{id}", token), RequestTimeout, Time, stop),
        Attempts,
        new RetryOptions { Delay = FirstBackOff, Jitter = 0.5, ShouldRetry = MayPass },
        Time,
        stop);
}
