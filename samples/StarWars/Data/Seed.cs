using Microsoft.Data.Sqlite;

namespace StarWars;

/// <summary>The database that the server starts with.</summary>
public static class Seed
{
    /// <summary>Opens a new SQLite database in memory. Other connections can share it, and it lives as long as this one.</summary>
    public static SqliteConnection OpenDatabase()
    {
        var connection = new SqliteConnection($"Data Source={Guid.NewGuid()};Mode=Memory;Cache=Shared");
        connection.Open();
        return connection;
    }

    /// <summary>Creates and fills the tables of a new database. One that has factions already is left as it is.</summary>
    public static void Fill(StarWarsDb db)
    {
        db.Database.EnsureCreated();
        if (db.Factions.Any())
        {
            return;
        }

        using var transaction = db.Database.BeginTransaction();
        AddFaction(db, "Alliance to Restore the Republic", ["X-Wing", "Y-Wing", "A-Wing", "Millennium Falcon", "Home One"]);
        AddFaction(db, "Galactic Empire", ["TIE Fighter", "TIE Interceptor", "Executor"]);
        transaction.Commit();
    }

    // The database numbers the rows, one at a time and so in this order. Given ids of ours, PostgreSQL would hand them out again later.
    private static void AddFaction(StarWarsDb db, string name, string[] ships)
    {
        var faction = db.Factions.Add(new(0, name)).Entity;
        db.SaveChanges();
        foreach (var ship in ships)
        {
            db.Ships.Add(new(0, ship, faction.Id));
            db.SaveChanges();
        }
    }
}
