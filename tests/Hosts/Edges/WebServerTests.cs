using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace Promises.Hosts;

/// <summary>Minimal API endpoints on Kestrel.</summary>
public sealed class WebServerTests : IAsyncLifetime
{
    private readonly WebApplication _app;

    public WebServerTests()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _app.DisposeAsync().AsTask();

    [Fact]
    public async Task Endpoint_AsTask_RepliesWithTheValueFromThePool() =>
        (await Get(() => Query().Then(x => $"{x} {PromiseScheduler.Current == PromiseScheduler.ThreadPool}").AsTask()))
            .ShouldBe((HttpStatusCode.OK, "42 True"));

    [Fact]
    public async Task Endpoint_AsTaskOfAFailure_Replies500() =>
        (await Get(() => Query().Then<int>(int (_) => throw new IOException()).AsTask())).Status.ShouldBe(HttpStatusCode.InternalServerError);

    [Fact]
    public async Task Endpoint_Await_RepliesWithTheValue() => (await Get(async () => await Query())).ShouldBe((HttpStatusCode.OK, "42"));

    [Fact]
    public async Task Endpoint_InRunAsync_SendsWholeBatches() => (await Get(() => PromiseLoop.RunAsync(() =>
    {
        var batchSizes = new DataLoader<int, int>(keys => Promise.Resolve<IReadOnlyList<int>>([.. keys.Select(_ => keys.Count)]));
        var query = Query();
        return Promise.All(Enumerable.Range(1, 3).Select(key => query.Then(_ => batchSizes.Load(key))));
    }).AsTask())).ShouldBe((HttpStatusCode.OK, "[3,3,3]"));

    // This is why an endpoint ends in AsTask: ASP.NET Core takes any other awaitable for the reply itself.
    [Fact]
    public async Task Endpoint_ThatReturnsThePromiseItself_DoesNotReplyWithItsValue() =>
        (await Get(() => Promise.Resolve(42))).Body.ShouldNotBe("42");

    // A method that ends at once could give every caller one promise, and handlers of one promise take turns on the pool.
    [Theory]
    [InlineData("true")]
    [InlineData("zero")]
    [InlineData("null")]
    [InlineData("no value")]
    [InlineData("Resolve()")]
    public async Task TwoRequests_PoolHandlersOnTheResultOfOneMethod_DoNotWaitForEachOther(string result)
    {
        static async Promise<T> Giving<T>(T value) => await Task.FromResult(value);
        Func<Promise> method = result switch
        {
            "true" => () => Giving(true),
            "zero" => () => Giving(0),
            "null" => () => Giving<string?>(null),
            "no value" => async () => await Task.CompletedTask,
            _ => Promise.Resolve,
        };
        Task Request(Action handler) => PromiseLoop.RunAsync(() =>
        {
            var promise = method();
            using var scope = PromiseScheduler.ThreadPool.Enter();
            return promise.Then(handler);
        }).AsTask();

        var firstBegan = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var secondRan = new ManualResetEventSlim();
        var first = Request(() =>
        {
            firstBegan.SetResult();
            secondRan.Wait(SerialContract.Patience).ShouldBeTrue();
        });
        await firstBegan.Task;

        await Task.WhenAll(first, Request(secondRan.Set));
    }

    private static Promise<int> Query() => Task.Run(() => 42).ToPromise();

    private async Task<(HttpStatusCode Status, string Body)> Get(Delegate endpoint)
    {
        _app.MapGet("/", endpoint);
        await _app.StartAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var reply = await client.GetAsync(new Uri(_app.Urls.Single()));
        return (reply.StatusCode, await reply.Content.ReadAsStringAsync());
    }
}
