using Promises.Combinators;

namespace Promises.Examples;

public class CancellationExamples : Example
{
    private readonly List<string> _fetched = [];
    private CancellationToken _lastToken;

    [Fact]
    public void Work_IsGivenAToken() => Run(async () =>
    {
        // begin-snippet: cancel-work
        var page = new CancellablePromise<string>(token => FetchAsync("/news", token));
        var shown = page.Catch((OperationCanceledException _) => "Cancelled.");

        page.Cancel();   // cancels the token, and shown becomes "Cancelled."
        // end-snippet

        (await shown).ShouldBe("Cancelled.");
        (page.IsCancelled, _lastToken.IsCancellationRequested).ShouldBe((true, true));
    });

    [Fact]
    public void Resolver_AbortsTheDownload() => Run(async () =>
    {
        var download = new Download();

        // begin-snippet: cancel-resolver
        var text = new CancellablePromise<string>((resolve, reject, onCancel) =>
        {
            download.Completed += resolve;
            download.Failed += reject;
            onCancel(download.Abort);
        });
        // end-snippet

        text.Cancel().ShouldBeTrue();
        download.IsAborted.ShouldBeTrue();
        download.Complete("too late");
        (await ReasonOf(text)).ShouldBeOfType<OperationCanceledException>();
        text.Cancel().ShouldBeFalse();
    });

    [Fact]
    public void Chain_IsCancelledAtWhicheverStepItIs() => Run(async () =>
    {
        // begin-snippet: cancel-chain
        var article = new CancellablePromise<string>(token => FetchAsync("/latest", token).ToPromise()
            .Then(link => FetchAsync(link, token)));
        // end-snippet

        await After(1.5, 0);
        _fetched.ShouldBe(["/latest", "page /latest"]);
        article.Cancel().ShouldBeTrue();
        _lastToken.IsCancellationRequested.ShouldBeTrue();
        (await ReasonOf(article)).ShouldBeOfType<OperationCanceledException>();
    });

    [Fact]
    public void Token_StopsMapLimitAndItsWork() => Run(async () =>
    {
        string[] urls = ["/1", "/2", "/3"];

        // begin-snippet: cancel-token
        using var stop = new CancellationTokenSource();
        var pages = Oath.MapLimit(urls, 2, (url, token) => FetchAsync(url, token), stop.Token);

        stop.Cancel();   // rejects pages, cancels the two fetches under way, and starts no third
        // end-snippet

        pages.Reason.ShouldBeOfType<OperationCanceledException>();
        _lastToken.IsCancellationRequested.ShouldBeTrue();
        await After(5, 0);
        _fetched.ShouldBe(["/1", "/2"]);
    });

    [Fact]
    public void Race_LosersAreCancelledByHand() => Run(async () =>
    {
        string[] mirrors = ["/eu", "/slow"];

        // begin-snippet: cancel-losers
        var tries = mirrors.Select(url => new CancellablePromise<string>(token => FetchAsync(url, token))).ToList();
        string page = await Promise.Any(tries).Finally(() => tries.ForEach(each => each.Cancel()));
        // end-snippet

        page.ShouldBe("page /eu");
        tries.Select(each => each.IsCancelled).ShouldBe([false, true]);
    });

    [Fact]
    public void CallbackThatThrows_ComesOutOfTheTokenSource()
    {
        using var stop = new CancellationTokenSource();
        static void Fail() => throw new IOException();
        var promise = new CancellablePromise((_, _, onCancel) => onCancel(Fail), stop.Token);
        Should.Throw<AggregateException>(stop.Cancel).Flatten().InnerException.ShouldBeOfType<IOException>();
        promise.IsCancelled.ShouldBeTrue();
    }

    private async Task<string> FetchAsync(string url, CancellationToken token)
    {
        _lastToken = token;
        _fetched.Add(url);
        await Oath.Delay(TimeSpan.FromSeconds(url == "/slow" ? 60 : 1), Clock, token);
        return $"page {url}";
    }
}
