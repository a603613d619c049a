using GraphQL.Types.Relay;
using GraphQL.Types.Relay.DataObjects;
using Promises.Relay;

namespace StarWars;

public sealed record IntroduceShipInput(string ShipName, GlobalId FactionId, string? ClientMutationId) : IMutationInput;

public sealed class IntroduceShipInputType : MutationInputType<IntroduceShipInput>
{
    public IntroduceShipInputType()
    {
        Field(input => input.ShipName);
        Field(input => input.FactionId);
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

        // begin-snippet: relay-payload-edge
        Field<EdgeType<ShipType>>("fleetEdge")
            .Resolve(context => new Edge<Ship> { Node = context.Source, Cursor = Loaders.ShipsByName.CursorFor(context.Source) });
        // end-snippet
    }
}
