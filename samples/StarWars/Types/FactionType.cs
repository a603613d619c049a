using GraphQL.Types;
using GraphQL.Types.Relay;
using Promises.Relay;

namespace StarWars;

public sealed class FactionType : ObjectGraphType<Faction>
{
    public FactionType()
    {
        Interface<NodeInterface>();
        this.GlobalIdField(context => context.Source.Id);
        Field(faction => faction.Name);
        Field<ConnectionType<ShipType>>("ships").Description("The ships, oldest first, with offset cursors.")
            .ResolveConnection((context, args) => Connections.FromPromisedList(context.LoadShipsOf(context.Source.Id), args));
        Field<ConnectionType<ShipType>>("fleet").Description("The ships by name, with keyset cursors.")
            .ResolveConnection((context, args) => context.LoadFleetOf(context.Source.Id, args));
    }
}
