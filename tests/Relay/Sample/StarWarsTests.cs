using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

public class StarWarsTests : SampleTest
{
    [Fact]
    public void Server_Started_ListensOnLoopbackOnly() => Server.Url.Host.ShouldBe("127.0.0.1");

    [Theory]
    [InlineData("first", "after", "hasNextPage", "endCursor", "X-Wing,Y-Wing|A-Wing,Millennium Falcon|Home One")]
    [InlineData("last", "before", "hasPreviousPage", "startCursor", "Millennium Falcon,Home One|Y-Wing,A-Wing|X-Wing")]
    public async Task Ships_PagedEitherWay_GiveEachShipOnce(string size, string from, string more, string next, string expected)
    {
        var pages = new List<string>();
        var (cursor, hasMore) = ((string)null, true);
        while (hasMore && pages.Count < 10)
        {
            var reply = await Server.Post(
                $"query($cursor: String) {{ rebels {{ ships({size}: 2, {from}: $cursor) {{ items {{ name }} pageInfo {{ {more} {next} }} }} }} }}", new { cursor });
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
    [InlineData("not base64")]
    [InlineData("U2hpcDox")] // a ship
    [InlineData("RmFjdGlvbjo5")] // faction 9
    public async Task IntroduceShip_NoSuchFaction_IsAClearErrorAndWritesNothing(string id)
    {
        var statements = TraceDatabase();

        var reply = await Server.Post("mutation($id: ID!) { introduceShip(input: { shipName: \"B-Wing\", factionId: $id }) { ship { id } } }", new { id });

        reply.ShouldBe("{introduceShip:null}", "introduceShip: No faction has the id given as \"factionId\".");
        statements.ShouldNotContain(sql => sql.StartsWith("INSERT", StringComparison.Ordinal));
    }

    [Fact]
    public async Task HundredParents_ThreeLevelsDeep_RunOneStatementALevel()
    {
        var numbers = Enumerable.Range(101, 100).ToList();
        ExecuteSql(string.Concat(numbers.Select(n => $"INSERT INTO faction VALUES ({n}, 'F{n}'); INSERT INTO ship VALUES ({n}, 'S{n}', {n}), ({n + 100}, 'T{n}', {n});")));
        var statements = TraceDatabase();

        var reply = await Server.Post(
            "query($ids: [ID!]!) { nodes(ids: $ids) { ... on Ship { faction { ships(last: 1) { edges { node { name } } } } } } }",
            new { ids = numbers.Select(n => Id("Ship", $"{n}")) });

        reply.Data["nodes"].AsArray().Select(ship => (string)ship["faction"]["ships"]["edges"][0]["node"]["name"]).ShouldBe(numbers.Select(n => $"T{n}"));
        statements.Select(sql => sql.Split(" FROM ")[1].Split(" IN ")[0]).ShouldBe(["ship WHERE id", "faction WHERE id", "ship WHERE faction_id"]);
    }

    [Fact]
    public async Task TwoHundredRequests_AtOnce_EachGetTheirOwnAnswer()
    {
        var numbers = Enumerable.Range(101, 200).ToList();
        ExecuteSql(string.Concat(numbers.Select(n => $"INSERT INTO ship VALUES ({n}, 'S{n}', 2);")));
        var statements = TraceDatabase();

        var replies = await Task.WhenAll(numbers.Select(n =>
            Server.Post("query($id: ID!) { node(id: $id) { ... on Ship { name faction { name } } } }", new { id = Id("Ship", $"{n}") })));

        replies.Select(reply => reply.Shape).ShouldBe(numbers.Select(n => $"{{node:{{name:S{n},faction:{{name:Galactic Empire}}}}}}"));
        statements.Count(sql => sql.Contains("FROM faction")).ShouldBe(200);
    }

    private static string Id(string type, string id) => new GlobalId(type, id).ToString();

    private void ExecuteSql(string sql)
    {
        using var command = Server.Services.GetRequiredService<SqliteConnection>().CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    /// <summary>The statements that SQLite itself reports running from now on.</summary>
    private List<string> TraceDatabase()
    {
        var statements = new List<string>();
        SQLitePCL.raw.sqlite3_trace(Server.Services.GetRequiredService<SqliteConnection>().Handle, (object _, string sql) => statements.Add(sql), null);
        return statements;
    }
}
