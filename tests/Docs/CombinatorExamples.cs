using Promises.Combinators;

namespace Promises.Examples;

public class CombinatorExamples : Example
{
    [Fact]
    public void Statics_CombinePromises() => Run(async () =>
    {
        Promise<User> FindUser(int id) => id > 0 ? After(3 - id, new User(id, $"user {id}")) : Promise.Reject<User>(new KeyNotFoundException());
        Promise<int> CountOrders() => After(1, 7);

        // begin-snippet: combine-statics
        User[] users = await Promise.All(FindUser(1), FindUser(2));

        var (user, orders) = await Promise.Join(FindUser(1), CountOrders());

        Settlement<User>[] outcomes = await Promise.AllSettled(FindUser(1), FindUser(-1));
        var found = outcomes.Where(outcome => outcome.IsFulfilled).Select(outcome => outcome.Value);
        // end-snippet

        users.Select(each => each.Id).ShouldBe([1, 2]);
        (user.Id, orders).ShouldBe((1, 7));
        found.ShouldBe([user]);
        outcomes[1].Reason.ShouldBeOfType<KeyNotFoundException>();
    });

    [Fact]
    public void InCompletionOrder_GivesTheFastestFirst() => Run(async () =>
    {
        var log = new List<string>();
        Promise<string>[] searches = [After(3, "slow"), After(1, "fast"), After(2, 0).Then<string>(_ => throw new IOException("down"))];

        // begin-snippet: combine-completion-order
        await foreach (var outcome in Oath.InCompletionOrder(searches))
        {
            log.Add(outcome.IsFulfilled ? outcome.Value : outcome.Reason.Message);
        }
        // end-snippet

        log.ShouldBe(["fast", "down", "slow"]);
    });

    [Fact]
    public void MapLimit_HoldsTheLimitAndReports() => Run(async () =>
    {
        var urls = Enumerable.Range(0, 10).Select(n => $"/{n}").ToList();
        var (underWay, most) = (0, 0);
        var log = new List<string>();
        Promise<string> Fetch(string url, CancellationToken token)
        {
            most = Math.Max(most, ++underWay);
            return Oath.Delay(TimeSpan.FromSeconds(1), Clock, token).Then(() => $"page {url}").Finally(() => underWay--);
        }

        // begin-snippet: combine-map-limit
        var progress = new Progress<WorkProgress>(p => log.Add($"{p.Done} of {p.Total}"));
        string[] pages = await Oath.MapLimit(urls, 4, (url, token) => Fetch(url, token), progress: progress);
        // end-snippet

        await After(1, 0);
        pages.ShouldBe(urls.Select(url => $"page {url}"));
        most.ShouldBe(4);
        log.ShouldBe(Enumerable.Range(1, 10).Select(done => $"{done} of 10"));
    });

    [Fact]
    public void RateLimit_KeepsEveryOutcome() => Run(async () =>
    {
        Promise<int> Upload(string name) => name == "b.png" ? Promise.Reject<int>(new IOException()) : After(1, name.Length);

        // begin-snippet: combine-rate-limit
        Func<Promise<int>>[] uploads = [() => Upload("a.png"), () => Upload("b.png"), () => Upload("c.png")];
        Settlement<int>[] outcomes = await Oath.RateLimit(2, uploads);
        // end-snippet

        outcomes.Select(outcome => outcome.IsFulfilled).ShouldBe([true, false, true]);
    });

    [Fact]
    public void Retry_GivesEachAttemptItsOwnTimeout() => Run(async () =>
    {
        var tokens = new List<CancellationToken>();
        Promise<string> Fetch(string url, CancellationToken token)
        {
            tokens.Add(token);
            return After(tokens.Count < 3 ? 60 : 1, $"page {url}");
        }

        // begin-snippet: combine-retry
        string page = await Oath.Retry(
            attempt => Oath.Timeout(token => Fetch("/news", token), TimeSpan.FromSeconds(5), Clock),
            attempts: 4,
            new RetryOptions
            {
                Delay = TimeSpan.FromMilliseconds(200),
                Jitter = 0.5,
                ShouldRetry = reason => reason is TimeoutException or IOException,
            },
            Clock);
        // end-snippet

        page.ShouldBe("page /news");
        tokens.Select(token => token.IsCancellationRequested).ShouldBe([true, true, false]);
    });
}
