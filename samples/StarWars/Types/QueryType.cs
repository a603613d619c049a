using System.Globalization;
using GraphQL;
using GraphQL.Types;
using GraphQL.Types.Relay;
using Promises.Relay;

namespace StarWars;

public sealed class QueryType : ObjectGraphType
{
    public QueryType()
    {
        Field<FactionType>("rebels").ResolvePromise(context => context.LoadFaction(1));
        Field<FactionType>("empire").ResolvePromise(context => context.LoadFaction(2));

        // begin-snippet: relay-slice
        Field<ConnectionType<FactionType>>("factions").ResolveConnection(async (context, args) =>
        {
            var total = await context.Database().CountFactions(context.CancellationToken);
            var (start, count) = Connections.SliceFor(args, total);
            var slice = await context.Database().Factions(start, count, context.CancellationToken);
            return Connections.FromSlice(slice, args, start, total);
        });
        // end-snippet

        // begin-snippet: relay-node-fields
        this.NodeField(Fetch);
        this.NodesField(Fetch);
        this.PluralIdentifyingRootField<FactionType, StringGraphType, string>(
            "factionsNamed", "names", (context, name) => context.LoadFactionNamed(name));

        static object? Fetch(IResolveFieldContext context, GlobalId id) => (id.Type, RowId(id)) switch
        {
            ("Faction", { } row) => context.LoadFaction(row),
            ("Ship", { } row) => context.LoadShip(row),
            _ => null,
        };
        // end-snippet
    }

    /// <summary>Null if it is no number: a client can make up any id.</summary>
    internal static long? RowId(GlobalId id) => long.TryParse(id.Id, NumberStyles.None, CultureInfo.InvariantCulture, out var row) ? row : null;
}
