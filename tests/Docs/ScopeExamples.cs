using Promises.Combinators;

namespace Promises.Examples;

public class ScopeExamples : Example
{
    private readonly List<string> _log = [];

    [Fact]
    public void AFailure_StopsTheOtherWork_BeforeTheFileIsClosed() => Run(async () =>
    {
        var file = new MemoryStream();
        Stream OpenFile() => file;
        Promise Download(string url, Stream into, CancellationToken token) => url == "/b"
            ? After(1, 0).Then(_ => throw new IOException())
            : Oath.Delay(TimeSpan.FromMinutes(5), Clock, token).Finally(() => _log.Add($"{url} stopped, file open: {into.CanWrite}"));

        // begin-snippet: scope-run
        Promise saved = PromiseScope.Run(async scope =>
        {
            var output = scope.Use(OpenFile());
            var a = scope.Start(token => Download("/a", output, token));
            var b = scope.Start(token => Download("/b", output, token));
            await Promise.All(a, b);
        });
        // If one download fails, the other is cancelled and waited for. Only then is the file closed, and saved rejected.
        // end-snippet

        (await ReasonOf(saved)).ShouldBeOfType<IOException>();
        _log.ShouldBe(["/a stopped, file open: True"]);
        file.CanWrite.ShouldBeFalse();
    });

    [Fact]
    public void TheWorkOfOath_StopsBeforeTheFileIsClosed() => Run(async () =>
    {
        using var source = new CancellationTokenSource();
        var (file, stopping) = (new MemoryStream(), source.Token);
        int[] rows = [1, 2, 3];
        Stream OpenFile() => file;
        Promise Write(int row, Stream into, CancellationToken token) => Oath.Delay(TimeSpan.FromMinutes(5), Clock, token)
            .Finally(() => After(1, row).Then(_ => _log.Add($"{row} flushed, file open: {into.CanWrite}")));

        // begin-snippet: scope-oath
        Promise written = PromiseScope.Run(async scope =>
        {
            var output = scope.Use(OpenFile());
            await Oath.MapLimit(rows, 2, (row, token) => Write(row, output, token), scope.Token);
        }, stopping);
        // If stopping is cancelled, MapLimit rejects at once, but the file stays open until both writes have stopped.
        // end-snippet

        source.Cancel();
        (await ReasonOf(written)).ShouldBeOfType<OperationCanceledException>();
        _log.ShouldBe(["1 flushed, file open: True", "2 flushed, file open: True"], ignoreOrder: true);
        file.CanWrite.ShouldBeFalse();
    });

    [Fact]
    public void ARace_StopsItsLosers() => Run(async () =>
    {
        string[] mirrors = ["far away", "near"];
        Promise<string> Fetch(string url, CancellationToken token) =>
            Oath.Delay(TimeSpan.FromSeconds(url.Length), Clock, token).Then(() => url).Finally(() => _log.Add($"{url}: {token.IsCancellationRequested}"));

        // begin-snippet: scope-race
        string page = await PromiseScope.Run(async scope =>
        {
            string first = await Promise.Race(mirrors.Select(url => scope.Start(token => Fetch(url, token))));
            scope.Cancel();
            return first;
        });
        // end-snippet

        page.ShouldBe("near");
        _log.ShouldBe(["near: False", "far away: True"]);
    });
}
