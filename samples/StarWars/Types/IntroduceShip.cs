using GraphQL.Types;
using GraphQL.Types.Relay;
using GraphQL.Types.Relay.DataObjects;
using Promises.Relay;

namespace StarWars;

// begin-snippet: relay-mutation-types
public sealed record IntroduceShipInput(string ShipName, string FactionId, string? ClientMutationId) : IMutationInput;

public sealed class IntroduceShipInputType : MutationInputType<IntroduceShipInput>
{
    public IntroduceShipInputType()
    {
        Field(input => input.ShipName);
        Field<NonNullGraphType<IdGraphType>>("factionId");
    }
}

public sealed class IntroduceShipPayloadType : MutationPayloadType<Ship>
{
    public IntroduceShipPayloadType()
    {
        Field<ShipType>("ship").Resolve(context => context.Source);
        Field<FactionType>("faction").ResolvePromise(context => context.LoadFaction(context.Source.FactionId));
        Field<EdgeType<ShipType>>("shipEdge").ResolvePromise(context => context.LoadShipsOf(context.Source.FactionId)
            .Then(ships => new Edge<Ship> { Node = context.Source, Cursor = Connections.CursorFor(ships, context.Source) }));
    }
}
// end-snippet
