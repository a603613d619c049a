using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

public class StarWarsTests : SampleTest
{
    [Fact]
    public void Server_Started_ListensOnLoopbackOnly() => Server.Url.Host.ShouldBe("127.0.0.1");

    [Theory]
    [InlineData("http://127.0.0.1:5000")]
    [InlineData("http://127.0.0.1:5001", "--port", "5001")]
    [InlineData("http://127.0.0.1:5001", "--port=5001", "--urls=http://localhost:5002")]
    [InlineData("http://localhost:5002", "--urls", "http://localhost:5002")]
    public async Task Server_CommandLine_ChoosesTheAddress(string expected, params string[] args)
    {
        await using var app = StarWars.Server.Create(args);

        app.Configuration["urls"].ShouldBe(expected);
    }

    [Fact]
    public async Task Root_InABrowser_IsGraphiQL()
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        (await client.GetStringAsync(new Uri(Server.Url, "/"))).ShouldContain("GraphiQL");
    }

    [Fact]
    public async Task StoredCursorsAndIds_OfOffsetConnections_KeepTheirMeaning() =>
        (await Server.Post("""{ node(id: "RmFjdGlvbjox") { ... on Faction { ships(first: 1, after: "YXJyYXljb25uZWN0aW9uOjE=") { edges { cursor node { id name } } } } } }"""))
            .ShouldBe("{node:{ships:{edges:[{cursor:YXJyYXljb25uZWN0aW9uOjI=,node:{id:U2hpcDoz,name:A-Wing}}]}}}");

    [Fact]
    public async Task EveryKindOfField_AtOnceOnASlowDatabase_SharesOneContext()
    {
        Statements.Delay = () => Task.Delay(5);

        var reply = await Server.Post("""
            {
              ships(first: 1) { items { name faction { id } } }
              factions(first: 1) { items { ships(first: 1) { items { name } } fleet(last: 1) { items { name } } } }
              node(id: "U2hpcDox") { id }
              empire { id }
            }
            """);

        reply.ShouldBe(
            "{ships:{items:[{name:A-Wing,faction:{id:RmFjdGlvbjox}}]},factions:{items:[{ships:{items:[{name:X-Wing}]},fleet:{items:[{name:Y-Wing}]}}]}," +
            "node:{id:U2hpcDox},empire:{id:RmFjdGlvbjoy}}");
    }

    [Fact]
    public async Task ShipIntroduced_OverAWebSocket_GivesEachNewShipWithItsFaction()
    {
        using var socket = await Socket.Subscribe(Server, "subscription { shipIntroduced { name faction { ships { totalCount } } } }");

        foreach (var (name, count) in new[] { ("B-Wing", 6), ("U-Wing", 7) })
        {
            await Server.Post($$"""mutation { introduceShip(input: { shipName: "{{name}}", factionId: "RmFjdGlvbjox" }) { ship { id } } }""");
            (await socket.Next()).ShouldBe($"{{shipIntroduced:{{name:{name},faction:{{ships:{{totalCount:{count}}}}}}}}}");
        }
    }

    [Theory]
    [InlineData("ships", "first", "after", "hasNextPage", "endCursor", "X-Wing,Y-Wing|A-Wing,Millennium Falcon|Home One")]
    [InlineData("ships", "last", "before", "hasPreviousPage", "startCursor", "Millennium Falcon,Home One|Y-Wing,A-Wing|X-Wing")]
    [InlineData("fleet", "first", "after", "hasNextPage", "endCursor", "A-Wing,Home One|Millennium Falcon,X-Wing|Y-Wing")]
    [InlineData("fleet", "last", "before", "hasPreviousPage", "startCursor", "X-Wing,Y-Wing|Home One,Millennium Falcon|A-Wing")]
    public async Task Ships_PagedEitherWay_GiveEachShipOnce(string field, string size, string from, string more, string next, string expected)
    {
        var pages = new List<string>();
        var (cursor, hasMore) = ((string)null, true);
        while (hasMore && pages.Count < 10)
        {
            var reply = await Server.Post(
                $"query($cursor: String) {{ rebels {{ ships: {field}({size}: 2, {from}: $cursor) {{ items {{ name }} pageInfo {{ {more} {next} }} }} }} }}", new { cursor });
            var ships = reply.Data["rebels"]["ships"];
            pages.Add(string.Join(',', ships["items"].AsArray().Select(ship => ship["name"])));
            (cursor, hasMore) = ((string)ships["pageInfo"][next], (bool)ships["pageInfo"][more]);
        }

        string.Join('|', pages).ShouldBe(expected);
    }

    [Fact]
    public async Task RootFields_KnownAndUnknownKeys_GiveTheObjectOrNull()
    {
        string[] ids = [Id("Ship", "8"), Id("Ship", "99"), Id("Ship", "x"), Id("Droid", "1"), "not base64"];

        var reply = await Server.Post(
            """
            query($ids: [ID!]!) {
              nodes(ids: $ids) { ... on Ship { name } }
              factionsNamed(names: ["Jedi", "Galactic Empire"]) { id }
              empire { id }
              factions(last: 1) { totalCount items { name } }
            }
            """,
            new { ids });

        reply.ShouldBe("{nodes:[{name:Executor},null,null,null,null],factionsNamed:[null,{id:RmFjdGlvbjoy}],empire:{id:RmFjdGlvbjoy},factions:{totalCount:2,items:[{name:Galactic Empire}]}}");
    }

    [Fact]
    public async Task IntroduceShip_TwiceInOneRequest_EachPayloadSeesTheShipsSoFar()
    {
        var reply = await Server.Post("""
            mutation {
              a: introduceShip(input: { shipName: "B-Wing", factionId: "RmFjdGlvbjox", clientMutationId: "a" }) { ...P }
              b: introduceShip(input: { shipName: "U-Wing", factionId: "RmFjdGlvbjox" }) { ...P }
            }
            fragment P on IntroduceShipPayload { clientMutationId ship { name } faction { ships { totalCount } } }
            """);

        reply.ShouldBe("{a:{clientMutationId:a,ship:{name:B-Wing},faction:{ships:{totalCount:6}}},b:{clientMutationId:null,ship:{name:U-Wing},faction:{ships:{totalCount:7}}}}");
    }

    [Theory]
    [InlineData("U2hpcDox", "The id is not one of the type \"Faction\"")]
    [InlineData("RmFjdGlvbjo5", "No faction has the id given as \"factionId\".")]
    public async Task IntroduceShip_NoSuchFaction_IsAClearErrorAndWritesNothing(string id, string message)
    {
        var reply = await Server.Post("mutation($id: ID!) { introduceShip(input: { shipName: \"B-Wing\", factionId: $id }) { ship { id } } }", new { id });

        reply.ShouldBe("{introduceShip:null}", $"introduceShip: {message}");
        Statements.Texts.ShouldNotContain(sql => sql.StartsWith("INSERT", StringComparison.Ordinal));
    }

    [Fact]
    public async Task HundredParents_ThreeLevelsDeep_RunOneStatementALoader()
    {
        var numbers = Enumerable.Range(101, 100).ToList();
        ExecuteSql(string.Concat(numbers.Select(n => $"INSERT INTO Factions (Id, Name) VALUES ({n}, 'F{n}'); INSERT INTO Ships (Id, Name, FactionId) VALUES ({n}, 'S{n}', {n}), ({n + 100}, 'T{n}', {n});")));

        var reply = await Server.Post(
            "query($ids: [ID!]!) { nodes(ids: $ids) { ... on Ship { faction { ships(last: 1) { items { name } } fleet(first: 1) { items { name } } } } } }",
            new { ids = numbers.Select(n => Id("Ship", $"{n}")) });

        reply.Data["nodes"].AsArray().Select(ship => $"{ship["faction"]["ships"]["items"][0]["name"]} {ship["faction"]["fleet"]["items"][0]["name"]}")
            .ShouldBe(numbers.Select(n => $"T{n} S{n}"));
        Statements.Texts.Count.ShouldBe(4);
    }

    [Fact]
    public async Task TwoHundredRequests_AtOnce_EachGetTheirOwnAnswer()
    {
        var numbers = Enumerable.Range(101, 200).ToList();
        ExecuteSql(string.Concat(numbers.Select(n => $"INSERT INTO Ships (Id, Name, FactionId) VALUES ({n}, 'S{n}', 2);")));

        var replies = await Task.WhenAll(numbers.Select(n =>
            Server.Post("query($id: ID!) { node(id: $id) { ... on Ship { name faction { name } } } }", new { id = Id("Ship", $"{n}") })));

        replies.Select(reply => reply.Shape).ShouldBe(numbers.Select(n => $"{{node:{{name:S{n},faction:{{name:Galactic Empire}}}}}}"));
        Statements.Texts.Count(sql => sql.Contains("FROM \"Factions\"")).ShouldBe(200);
    }

    private static string Id(string type, string id) => new GlobalId(type, id).ToString();

    private void ExecuteSql(string sql)
    {
        using var command = Server.Services.GetRequiredService<SqliteConnection>().CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }
}
