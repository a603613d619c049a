// Downloads 200 documents from a server on loopback, some slow and some failing. Ctrl+C stops the requests in flight.
using Downloader;

using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, e) =>
{
    e.Cancel = true;
    stop.Cancel();
};

await using var server = await DocumentServer.StartAsync(latency: TimeSpan.FromMilliseconds(60));
using var client = new DocumentClient(server.Address);
try
{
    var documents = await client.DownloadAll(200, new ProgressBar(Console.Out), stop.Token);
    Console.WriteLine($"\nDownloaded {documents.Count(document => document.IsFulfilled)} of {documents.Length}.");
    for (var id = 0; id < documents.Length; id++)
    {
        if (documents[id].IsRejected)
        {
            Console.WriteLine($"Document {id}: {documents[id].Reason.Message}");
        }
    }

    var seen = server.Statistics;
    Console.WriteLine($"The server saw {seen.Requests} requests, at most {seen.MostAtOnce} at once, and {seen.Abandoned} were given up.");
    return 0;
}
catch (OperationCanceledException)
{
    Console.WriteLine("\nStopped.");
    return 130;
}
