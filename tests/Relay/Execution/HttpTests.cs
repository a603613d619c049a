using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace Promises.Relay.Tests;

public class HttpTests
{
    private readonly ObjectGraphType _query = new() { Name = "Query" };

    [Fact]
    public async Task TwoHundredRequests_AllInFlight_ShareNoCacheOrAsyncLocal()
    {
        var local = new AsyncLocal<int>();
        var (batches, everyone) = (0, Promise.WithResolvers());

        // Every request loads the same key, and waits on the same promise until all 200 are inside their batch.
        _query.Field<StringGraphType>("who").Argument<IntGraphType>("n").ResolvePromise(context =>
        {
            var n = local.Value = context.GetArgument<int>("n");
            var loader = context.GetLoader("who", () => new DataLoader<string, int>(_ =>
            {
                if (Interlocked.Increment(ref batches) == 200)
                {
                    everyone.Resolve();
                }

                return everyone.Promise.Then(() => new[] { n });
            }));
            return loader.Load("me").Then(_ => loader.Load("me")).Then(cached => $"{cached} {local.Value} {context.GetArgument<int>("n")}");
        });
        _query.Field<IntGraphType>("inherited").ResolvePromise(_ => everyone.Promise.Then(() => local.Value));
        await using var server = await Start();

        var replies = await Task.WhenAll(Enumerable.Range(1, 200).Select(n => server.Post("query($n: Int) { who(n: $n) inherited }", new { n })));

        replies.Select(reply => reply.Shape).ShouldBe(Enumerable.Range(1, 200).Select(n => $"{{who:{n} {n} {n},inherited:0}}"));
        batches.ShouldBe(200);
    }

    [Fact]
    public async Task Client_HangsUp_TheResolversTokenIsCancelled()
    {
        var (started, cancelled) = (new TaskCompletionSource(), new TaskCompletionSource());
        _query.Field<IntGraphType>("one").Resolve(_ => 1);
        _query.Field<IntGraphType>("never").ResolvePromise(context =>
        {
            context.CancellationToken.Register(cancelled.SetResult);
            started.SetResult();
            return Promise.WithResolvers().Promise;
        });
        await using var server = await Start();
        using var source = new CancellationTokenSource();
        var request = server.Post("{ never }", token: source.Token);
        await started.Task.OrHang();

        await source.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request);
        await cancelled.Task.OrHang();
        (await server.Post("{ one }")).ShouldBe("{one:1}");
    }

    private Task<Loopback> Start()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Logging.ClearProviders();
        builder.Services.AddGraphQL(graphQL => graphQL.AddSchema(services => new Schema(services) { Query = _query }).AddSystemTextJson()
            .AddPromiseRelay(new() { StopTimeout = TimeSpan.FromMilliseconds(10) }));
        var app = builder.Build();
        app.UseGraphQL();
        return Loopback.Start(app);
    }
}
