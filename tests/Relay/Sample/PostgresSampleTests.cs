using Microsoft.EntityFrameworkCore;

namespace Promises.Relay.Tests;

public class PostgresSampleTests
{
    [PostgresFact]
    public async Task Sample_GivenAConnectionString_FillsTheDatabaseOnceAndKeepsWhatIsWritten()
    {
        using var database = new Database(empty => new DbContext(empty.OptionsFor<DbContext>()));
        string[] args = ["--port=0", "--Logging:LogLevel:Default=Warning", "--postgres", database.ConnectionString];
        await using (var first = await Loopback.Start(StarWars.Server.Create(args)))
        {
            (await first.Post("""mutation { introduceShip(input: { shipName: "B-Wing", factionId: "RmFjdGlvbjox" }) { ship { id } } }"""))
                .ShouldBe($"{{introduceShip:{{ship:{{id:{GlobalId.From("Ship", 9)}}}}}}}");
        }

        await using var second = await Loopback.Start(StarWars.Server.Create(args));

        (await second.Post("{ rebels { fleet(first: 2) { items { name } } ships { totalCount } } ships(last: 1) { items { name faction { id } } } factions { totalCount } }"))
            .ShouldBe("{rebels:{fleet:{items:[{name:A-Wing},{name:B-Wing}]},ships:{totalCount:6}},ships:{items:[{name:Y-Wing,faction:{id:RmFjdGlvbjox}}]},factions:{totalCount:2}}");
    }
}
