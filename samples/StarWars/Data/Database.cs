using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace StarWars;

/// <summary>The queries. Each is one statement, however many keys it is given.</summary>
public sealed class Database(SqliteConnection connection) : IDisposable
{
    // A connection serves one command at a time.
    private readonly SemaphoreSlim _turn = new(1);

    public async Task<int> CountFactions(CancellationToken token) =>
        (await Query("SELECT count(*) FROM faction", [], row => row.GetInt32(0), token)).Single();

    public Task<List<Faction>> Factions(int start, int count, CancellationToken token) =>
        Query("SELECT id, name FROM faction ORDER BY id LIMIT @p1 OFFSET @p0", [start, count], ReadFaction, token);

    public Task<List<Faction>> FactionsById(IEnumerable<long> ids, CancellationToken token) =>
        Query("SELECT id, name FROM faction WHERE id IN (SELECT value FROM json_each(@p0))", [Json(ids)], ReadFaction, token);

    public Task<List<Faction>> FactionsByName(IEnumerable<string> names, CancellationToken token) =>
        Query("SELECT id, name FROM faction WHERE name IN (SELECT value FROM json_each(@p0))", [Json(names)], ReadFaction, token);

    public Task<List<Ship>> ShipsById(IEnumerable<long> ids, CancellationToken token) =>
        Query("SELECT id, name, faction_id FROM ship WHERE id IN (SELECT value FROM json_each(@p0))", [Json(ids)], ReadShip, token);

    public Task<List<Ship>> ShipsByFaction(IEnumerable<long> ids, CancellationToken token) =>
        Query("SELECT id, name, faction_id FROM ship WHERE faction_id IN (SELECT value FROM json_each(@p0)) ORDER BY id", [Json(ids)], ReadShip, token);

    public async Task<Ship> AddShip(string name, long factionId, CancellationToken token) =>
        (await Query("INSERT INTO ship (name, faction_id) VALUES (@p0, @p1) RETURNING id, name, faction_id", [name, factionId], ReadShip, token)).Single();

    public void Dispose() => _turn.Dispose();

    private static Faction ReadFaction(SqliteDataReader row) => new(row.GetInt64(0), row.GetString(1));

    private static Ship ReadShip(SqliteDataReader row) => new(row.GetInt64(0), row.GetString(1), row.GetInt64(2));

    private static string Json<T>(IEnumerable<T> keys) => JsonSerializer.Serialize(keys);

    private async Task<List<T>> Query<T>(string sql, object[] values, Func<SqliteDataReader, T> read, CancellationToken token)
    {
        await _turn.WaitAsync(token);
        try
        {
            using var command = connection.CreateCommand();
            command.CommandText = sql;
            command.Parameters.AddRange(values.Select((value, index) => new SqliteParameter($"@p{index}", value)));
            using var reader = command.ExecuteReader();
            var rows = new List<T>();
            while (reader.Read())
            {
                rows.Add(read(reader));
            }

            return rows;
        }
        finally
        {
            _turn.Release();
        }
    }
}
