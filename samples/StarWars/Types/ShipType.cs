using GraphQL.Types;
using Promises.Relay;

namespace StarWars;

public sealed class ShipType : ObjectGraphType<Ship>
{
    public ShipType()
    {
        Interface<NodeInterface>();
        this.GlobalIdField(context => context.Source.Id);
        Field(ship => ship.Name);

        // begin-snippet: relay-promise-resolver
        Field<FactionType>("faction").ResolvePromise(context => context.LoadFaction(context.Source.FactionId));
        // end-snippet
    }
}
