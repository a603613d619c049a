using GraphQL.Types;
using GraphQL.Types.Relay;
using Promises.Relay;

namespace StarWars;

// begin-snippet: relay-node-type
public sealed class FactionType : ObjectGraphType<Faction>
{
    public FactionType()
    {
        Interface<NodeInterface>();
        this.GlobalIdField(context => context.Source.Id);
        Field(faction => faction.Name);
        Field<ConnectionType<ShipType>>("ships")
            .ResolveConnection((context, args) => Connections.FromPromisedList(context.LoadShipsOf(context.Source.Id), args));
    }
}
// end-snippet
