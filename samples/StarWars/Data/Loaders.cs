using GraphQL;
using GraphQL.Types.Relay.DataObjects;
using Microsoft.EntityFrameworkCore;
using Promises;
using Promises.Combinators;
using Promises.Relay;

namespace StarWars;

/// <summary>Loads that join those of the other resolvers of the request in one statement.</summary>
public static class Loaders
{
    // begin-snippet: relay-keyset-order
    public static readonly KeysetOrder<Ship> ShipsByName = new KeysetOrder<Ship>("ships by name").By(ship => ship.Name).By(ship => ship.Id);
    // end-snippet

    public static StarWarsDb Db(this IResolveFieldContext context) => context.RequestServices!.GetRequiredService<StarWarsDb>();

    public static Promise<Faction?> LoadFaction(this IResolveFieldContext context, long id) => context
        .GetLoader("faction", () => DataLoader.FromDictionary<long, Faction?>(
            ids => context.Db().Factions.Where(faction => ids.Contains(faction.Id))
                .ToDictionaryAsync(faction => faction.Id, Faction? (faction) => faction, context.CancellationToken),
            ifMissing: _ => null))
        .Load(id);

    public static Promise<Faction?> LoadFactionNamed(this IResolveFieldContext context, string name) => context
        .GetLoader("faction by name", () => DataLoader.FromDictionary<string, Faction?>(
            names => context.Db().Factions.Where(faction => names.Contains(faction.Name))
                .ToDictionaryAsync(faction => faction.Name, Faction? (faction) => faction, context.CancellationToken),
            ifMissing: _ => null))
        .Load(name);

    public static Promise<Ship?> LoadShip(this IResolveFieldContext context, long id) => context
        .GetLoader("ship", () => DataLoader.FromDictionary<long, Ship?>(
            ids => context.Db().Ships.Where(ship => ids.Contains(ship.Id))
                .ToDictionaryAsync(ship => ship.Id, Ship? (ship) => ship, context.CancellationToken),
            ifMissing: _ => null))
        .Load(id);

    public static Promise<Ship[]> LoadShipsOf(this IResolveFieldContext context, long factionId) => context
        .GetLoader("ships by faction", () => DataLoader.FromTask<long, Ship[]>(async ids =>
        {
            var ships = await context.Db().Ships.Where(ship => ids.Contains(ship.FactionId)).OrderBy(ship => ship.Id).ToListAsync(context.CancellationToken);
            var byFaction = ships.ToLookup(ship => ship.FactionId);
            return ids.Select(id => byFaction[id].ToArray()).ToList();
        }))
        .Load(factionId);

    // begin-snippet: relay-keyset-each
    public static Promise<Connection<Ship>> LoadFleetOf(this IResolveFieldContext context, long factionId, ConnectionArgs args) => context
        .GetLoader("fleet", args, () => new DataLoader<long, Connection<Ship>>(
            ids => ShipsByName.PageEach(context.Db().Ships, ship => ship.FactionId, ids, args, context.CancellationToken)))
        .Load(factionId);
    // end-snippet
}
