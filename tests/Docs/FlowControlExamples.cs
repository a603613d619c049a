using System.Threading.Channels;
using System.Threading.RateLimiting;
using Promises.Combinators;

namespace Promises.Examples;

public class FlowControlExamples : Example
{
    private readonly string[] _urls = ["/1", "/2", "/3", "/4", "/5"];
    private int _underWay, _most;

    [Fact]
    public void MapStream_GivesPagesInOrder_AndStopsTheRest() => Run(async () =>
    {
        var pageNumbers = Enumerable.InfiniteSequence(1, 1);
        var log = new List<string>();
        Promise<string> FetchPage(int number, CancellationToken token) => Fetch(number <= 2 ? $"/{number}" : "", token);

        // begin-snippet: combine-map-stream
        await foreach (string page in Oath.MapStream(pageNumbers, 4, (number, token) => FetchPage(number, token)))
        {
            if (page.Length == 0)
            {
                break;   // cancels the fetches that ran ahead, and waits for them
            }

            log.Add(page);
        }
        // end-snippet

        log.ShouldBe(["/1", "/2"]);
        (_most, _underWay).ShouldBe((4, 0));
    });

    [Fact]
    public void MapStreamUnordered_GivesTheFastestFirst() => Run(async () =>
    {
        string[] urls = ["/very/slow", "/a", "/bc"];
        var log = new List<string>();
        Promise<string> Download(string url, CancellationToken token) => After(url.Length, url);

        // begin-snippet: combine-map-stream-unordered
        await foreach (string page in Oath.MapStreamUnordered(urls, 4, (url, token) => Download(url, token)))
        {
            log.Add(page);   // the fastest first
        }
        // end-snippet

        log.ShouldBe(["/a", "/bc", "/very/slow"]);
    });

    [Fact]
    public void Retry_WaitsAsTheServerAsks() => Run(async () =>
    {
        var (log, start, stopping) = (new List<string>(), Clock.GetUtcNow(), CancellationToken.None);
        Promise<string> Post(CancellationToken token) => log.Count == 0 ? throw new ThrottledException(TimeSpan.FromSeconds(30)) : Promise.Resolve("sent");

        // begin-snippet: combine-retry-after
        var options = new RetryOptions
        {
            Delay = TimeSpan.FromSeconds(1),
            DelayFor = (attempt, reason) => (reason as ThrottledException)?.RetryAfter,
            OnRetry = (attempt, reason, wait) => log.Add($"Attempt {attempt} failed. Next in {wait}."),
        };
        string receipt = await Oath.Retry((attempt, token) => Post(token), 5, options, Clock, stopping);
        // end-snippet

        (receipt, Clock.GetUtcNow() - start).ShouldBe(("sent", TimeSpan.FromSeconds(30)));
        log.ShouldBe(["Attempt 1 failed. Next in 00:00:30."]);
    });

    [Fact]
    public void ARateLimiter_HoldsBackTheWorkOfMapLimit() => PromiseLoop.Run(async () =>
    {
        var (urls, calls) = (_urls, 0);
        Promise<string> Fetch(string url, CancellationToken token) => Promise.Resolve($"{url} as call {++calls}");

        // begin-snippet: combine-rate-per-second
        using var limiter = new TokenBucketRateLimiter(new()
        {
            TokenLimit = 2,
            TokensPerPeriod = 2,
            ReplenishmentPeriod = TimeSpan.FromMilliseconds(20),   // 100 a second
            QueueLimit = int.MaxValue,
        });
        var pages = Oath.MapLimit(urls, 4, async (url, token) =>
        {
            using var lease = await limiter.AcquireAsync(1, token);
            return lease.IsAcquired ? await Fetch(url, token) : throw new InvalidOperationException("The limiter refused.");
        });
        // end-snippet

        (await pages).Select(page => page[..2]).ShouldBe(urls);

        // The limiter's timer counts a lease only after it has handed it over.
        SpinWait.SpinUntil(() => limiter.GetStatistics().TotalSuccessfulLeases == 5, TimeSpan.FromMinutes(1)).ShouldBeTrue();
    });

    [Fact]
    public void ASemaphore_IsSharedBetweenCalls_AndItsWaitersComeBackToTheLoop() => PromiseLoop.Run(async () =>
    {
        var loop = PromiseScheduler.Current;
        async Promise<string> Fetch(string url, CancellationToken token)
        {
            PromiseScheduler.Current.ShouldBeSameAs(loop);
            _most = Math.Max(_most, ++_underWay);
            await Task.Yield();
            _underWay--;
            return url;
        }

        // begin-snippet: combine-semaphore
        using var connections = new SemaphoreSlim(2);

        async Promise<string> FetchInTurn(string url, CancellationToken token)
        {
            await connections.WaitAsync(token);
            return await Promise.Try(() => Fetch(url, token)).Finally(() => connections.Release());
        }
        // end-snippet

        (await Promise.All(Oath.MapLimit(_urls, 5, FetchInTurn), Oath.MapLimit(_urls, 5, FetchInTurn))).ShouldBe([_urls, _urls]);
        _most.ShouldBe(2);
    });

    [Fact]
    public void AChannel_FeedsAStreamOnTheLoop() => PromiseLoop.Run(async () =>
    {
        var (loop, log) = (PromiseScheduler.Current, new List<string>());
        Promise<string> Fetch(string url, CancellationToken token) => Promise.Resolve(PromiseScheduler.Current == loop ? url : "off the loop");
        async Task Crawl(ChannelWriter<string> writer)
        {
            foreach (var url in _urls)
            {
                await writer.WriteAsync(url);
            }

            writer.Complete();
        }

        // begin-snippet: combine-channel
        var queue = Channel.CreateBounded<string>(2);
        var crawling = Task.Run(() => Crawl(queue.Writer));   // on any thread; it waits while the queue is full

        await foreach (string page in Oath.MapStream(queue.Reader.ReadAllAsync(), 4, (url, token) => Fetch(url, token)))
        {
            log.Add(page);   // on the loop
        }

        await crawling;
        // end-snippet

        log.ShouldBe(_urls);
    });

    [Fact]
    public void AWindow_GathersLoadsThatComeAfterIO() => Run(async () =>
    {
        var batches = new List<int>();
        Promise<IReadOnlyList<int>> FetchScores(IReadOnlyList<int> ids) => Promise.Try(() => batches.Add(ids.Count)).Then(() => ids);
        Promise CheckAccess(int id) => After(0.01 * id, 0);

        // begin-snippet: loader-window
        var scores = new DataLoader<int, int>(FetchScores, new() { Window = TimeSpan.FromMilliseconds(50), TimeProvider = Clock });

        // Each check takes its own time, but all end within 50 ms of the first, so FetchScores is called once.
        await Promise.All(Enumerable.Range(1, 3).Select(id => CheckAccess(id).Then(() => scores.Load(id))));
        // end-snippet

        batches.ShouldBe([3]);
    });

    private Promise<string> Fetch(string url, CancellationToken token)
    {
        _most = Math.Max(_most, ++_underWay);
        return Oath.Delay(TimeSpan.FromSeconds(1), Clock, token).Then(() => url).Finally(() => _underWay--);
    }

    private sealed class ThrottledException(TimeSpan retryAfter) : Exception
    {
        public TimeSpan RetryAfter => retryAfter;
    }
}
