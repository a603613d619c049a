using GraphQL;
using GraphQL.Types;
using Promises.Relay;

namespace StarWars;

public sealed class MutationType : ObjectGraphType
{
    public MutationType()
    {
        // begin-snippet: relay-mutation-field
        this.MutationField<IntroduceShipPayloadType, IntroduceShipInputType, IntroduceShipInput>("introduceShip", async (context, input) =>
        {
            var faction = GlobalId.TryParse(input.FactionId, out var id) && id.Type == "Faction" && QueryType.RowId(id) is { } row
                ? await context.LoadFaction(row)
                : null;
            return faction is null
                ? throw new ExecutionError("No faction has the id given as \"factionId\".")
                : await context.Database().AddShip(input.ShipName, faction.Id, context.CancellationToken);
        });
        // end-snippet
    }
}
