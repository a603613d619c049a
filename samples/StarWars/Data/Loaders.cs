using GraphQL;
using Promises;
using Promises.Combinators;
using Promises.Relay;

namespace StarWars;

/// <summary>Loads that join those of the other resolvers of the request in one query.</summary>
public static class Loaders
{
    public static Database Database(this IResolveFieldContext context) => context.RequestServices!.GetRequiredService<Database>();

    // begin-snippet: relay-loader
    public static Promise<Ship[]> LoadShipsOf(this IResolveFieldContext context, long factionId)
    {
        var (database, token) = (context.Database(), context.CancellationToken);
        var loader = context.GetLoader("ships by faction", () => DataLoader.FromTask<long, Ship[]>(async ids =>
        {
            var ships = (await database.ShipsByFaction(ids, token)).ToLookup(ship => ship.FactionId);
            return ids.Select(id => ships[id].ToArray()).ToList();
        }));
        return loader.Load(factionId);
    }
    // end-snippet

    public static Promise<Ship?> LoadShip(this IResolveFieldContext context, long id) =>
        context.LoadOne("ship", id, context.Database().ShipsById, ship => ship.Id);

    public static Promise<Faction?> LoadFaction(this IResolveFieldContext context, long id) =>
        context.LoadOne("faction", id, context.Database().FactionsById, faction => faction.Id);

    public static Promise<Faction?> LoadFactionNamed(this IResolveFieldContext context, string name) =>
        context.LoadOne("faction by name", name, context.Database().FactionsByName, faction => faction.Name);

    private static Promise<TRow?> LoadOne<TKey, TRow>(
        this IResolveFieldContext context, string name, TKey key, Func<IEnumerable<TKey>, CancellationToken, Task<List<TRow>>> query, Func<TRow, TKey> keyOf)
        where TKey : notnull
        where TRow : class
    {
        var token = context.CancellationToken;
        var loader = context.GetLoader(name, () => DataLoader.FromDictionary<TKey, TRow?>(
            keys => query(keys, token).ToPromise().Then(rows => rows.ToDictionary(keyOf, TRow? (row) => row)),
            ifMissing: _ => null));
        return loader.Load(key);
    }
}
