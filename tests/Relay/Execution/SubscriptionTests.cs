using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Promises.Relay.Tests;

public class SubscriptionTests : SchemaTest
{
    private readonly Feed _feed = new();
    private readonly List<Scoped> _made = [];

    [Fact]
    public async Task EachEvent_OverAWebSocket_HasItsOwnScopeAndLoaders()
    {
        var logged = new List<int>();
        var type = new ObjectGraphType { Name = "Event" };
        type.Field<IntGraphType>("direct").Resolve(context => context.RequestServices.GetRequiredService<Scoped>().Number);
        type.Field<IntGraphType>("loaded").ResolvePromise(context => context
            .GetLoader("", () => new DataLoader<int, int>(_ => Later(0).Then(_ => new[] { context.RequestServices.GetRequiredService<Scoped>().Number })))
            .Load(0));
        type.Field<IntGraphType>("bad").Resolve(_ => throw new IOException());
        Subscription.Field("changed", type).ResolveStream(_ => _feed);
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Logging.ClearProviders();
        builder.Services.AddScoped(_ => new Scoped(_made)).AddGraphQL(graphQL => graphQL
            .AddSchema(services => new Schema(services) { Query = Query, Subscription = Subscription })
            .AddUnhandledExceptionHandler(failure => logged.Add(failure.ExecutionOptions.RequestServices.GetRequiredService<Scoped>().Number))
            .AddSystemTextJson()
            .AddPromiseRelay());
        var app = builder.Build();
        app.UseWebSockets().UseGraphQL();
        await using var server = await Loopback.Start(app);
        using var socket = await Socket.Subscribe(server, "subscription { changed { direct loaded bad } }");

        foreach (var number in new[] { 1, 2 })
        {
            (await _feed.Subscriber).OnNext(new object());
            (await socket.Next()).ShouldBe($"{{changed:{{direct:{number},loaded:{number},bad:null}}}}", "changed.bad: Error trying to resolve field 'bad'.");
            _made.Select(service => service.IsDisposed).ShouldBe(Enumerable.Repeat(true, number));
        }

        logged.ShouldBe([1, 2]);
    }

    [Fact]
    public async Task Event_InAContainerWithNoScopes_KeepsTheServicesOfTheRequest()
    {
        using var services = new System.ComponentModel.Design.ServiceContainer();
        Subscription.Field<BooleanGraphType>("same").ResolveStream(_ => _feed).Resolve(context => context.RequestServices == services);
        using var subscription = (await Execute("subscription { same }", options => options.RequestServices = services)).Streams["same"].Subscribe(_feed);

        (await _feed.Subscriber).OnNext(new object());

        ToReply(await _feed.Next<ExecutionResult>()).ShouldBe("{same:true}");
    }

    /// <summary>It can be disposed only asynchronously, which a scope must allow for.</summary>
    private sealed class Scoped : IAsyncDisposable
    {
        public Scoped(List<Scoped> made)
        {
            made.Add(this);
            Number = made.Count;
        }

        public int Number { get; }

        public bool IsDisposed { get; private set; }

        public async ValueTask DisposeAsync()
        {
            await Task.Yield();
            IsDisposed = true;
        }
    }
}
