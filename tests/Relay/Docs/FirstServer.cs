using Microsoft.AspNetCore.Builder;

namespace Promises.Relay.Tests.Docs;

/// <summary>The server that docs/relay.md starts with.</summary>
public class FirstServer
{
    [Fact]
    public async Task FirstServer_QueriesOfThePage_GiveTheRepliesShown()
    {
        await using var server = await Loopback.Start(Create(["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=Warning"]));

        (await server.Post("{ books(first: 2) { edges { node { id title } } pageInfo { hasNextPage endCursor } } }")).ShouldBe(
            "{books:{edges:[{node:{id:Qm9vazox,title:Emma}},{node:{id:Qm9vazoy,title:Ulysses}}],pageInfo:{hasNextPage:true,endCursor:YXJyYXljb25uZWN0aW9uOjE=}}}");
        (await server.Post("""{ books(first: 2, after: "YXJyYXljb25uZWN0aW9uOjE=") { items { title } } }""")).ShouldBe("{books:{items:[{title:Beloved}]}}");
        (await server.Post("""{ node(id: "Qm9vazox") { ... on Book { title } } }""")).ShouldBe("{node:{title:Emma}}");
    }

    private static WebApplication Create(string[] args)
    {
        // begin-snippet: relay-first-program
        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddGraphQL(graphQL => graphQL
            .AddSchema(services => new Schema(services) { Query = new LibraryQuery() })
            .AddGraphTypes()
            .AddSystemTextJson()
            .AddPromiseRelay());

        var app = builder.Build();
        app.UseGraphQL("/graphql");
        // end-snippet
        return app;
    }
}
