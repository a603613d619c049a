using Microsoft.Data.Sqlite;

namespace StarWars;

public static class Seed
{
    /// <summary>Creates the database in memory, where it lives as long as the connection.</summary>
    public static SqliteConnection OpenDatabase()
    {
        var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = """
            CREATE TABLE faction (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
            CREATE TABLE ship (id INTEGER PRIMARY KEY, name TEXT NOT NULL, faction_id INTEGER NOT NULL REFERENCES faction);
            CREATE INDEX ship_by_faction ON ship (faction_id);

            INSERT INTO faction (id, name) VALUES (1, 'Alliance to Restore the Republic'), (2, 'Galactic Empire');
            INSERT INTO ship (name, faction_id) VALUES
                ('X-Wing', 1), ('Y-Wing', 1), ('A-Wing', 1), ('Millennium Falcon', 1), ('Home One', 1),
                ('TIE Fighter', 2), ('TIE Interceptor', 2), ('Executor', 2);
            """;
        command.ExecuteNonQuery();
        return connection;
    }
}
