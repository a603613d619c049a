using GraphQL;
using GraphQL.Types;
using Promises.Relay;

namespace StarWars;

public sealed class MutationType : ObjectGraphType
{
    public MutationType(ShipFeed feed)
    {
        this.MutationField<IntroduceShipPayloadType, IntroduceShipInputType, IntroduceShipInput>("introduceShip", async (context, input) =>
        {
            var faction = await context.LoadFaction(input.FactionId.GetKey<long>("Faction"))
                ?? throw new ExecutionError("No faction has the id given as \"factionId\".");
            var ship = context.Db().Ships.Add(new(0, input.ShipName, faction.Id)).Entity;
            await context.Db().SaveChangesAsync(context.CancellationToken);
            feed.Publish(ship);
            return ship;
        });
    }
}
