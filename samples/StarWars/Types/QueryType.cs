using GraphQL;
using GraphQL.Types;
using GraphQL.Types.Relay;
using Microsoft.EntityFrameworkCore;
using Promises.Relay;

namespace StarWars;

public sealed class QueryType : ObjectGraphType
{
    public QueryType()
    {
        Field<FactionType>("rebels").ResolvePromise(context => context.LoadFaction(1));
        Field<FactionType>("empire").ResolvePromise(context => context.LoadFaction(2));

        // begin-snippet: relay-keyset-field
        Field<ConnectionType<ShipType>>("ships").ResolveConnection((context, args) =>
            context.InTurn(() => Loaders.ShipsByName.Page(context.Db().Ships, args, context.CancellationToken)));
        // end-snippet

        // begin-snippet: relay-slice
        Field<ConnectionType<FactionType>>("factions").ResolveConnection((context, args) => context.InTurn(async () =>
        {
            var factions = context.Db().Factions.OrderBy(faction => faction.Id);
            var total = await factions.CountAsync(context.CancellationToken);
            var (start, count) = Connections.SliceFor(args, total);
            return Connections.FromSlice(await factions.Skip(start).Take(count).ToListAsync(context.CancellationToken), args, start, total);
        }));
        // end-snippet

        // begin-snippet: relay-node-fields
        this.NodeField(Fetch);
        this.NodesField(Fetch);
        this.PluralIdentifyingRootField<FactionType, StringGraphType, string>(
            "factionsNamed", "names", (context, name) => context.LoadFactionNamed(name));

        static object? Fetch(IResolveFieldContext context, GlobalId id) =>
            id.TryGetKey("Faction", out long key) ? context.LoadFaction(key)
            : id.TryGetKey("Ship", out key) ? context.LoadShip(key)
            : null;
        // end-snippet
    }
}
