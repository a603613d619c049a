using Microsoft.Data.Sqlite;

namespace StarWars;

public static class Seed
{
    /// <summary>Opens a new database in memory. Other connections can share it, and it lives as long as this one.</summary>
    public static SqliteConnection OpenDatabase()
    {
        var connection = new SqliteConnection($"Data Source={Guid.NewGuid()};Mode=Memory;Cache=Shared");
        connection.Open();
        return connection;
    }

    public static void Fill(StarWarsDb db)
    {
        db.Database.EnsureCreated();
        db.Factions.AddRange(new(1, "Alliance to Restore the Republic"), new(2, "Galactic Empire"));
        db.Ships.AddRange(
            new(1, "X-Wing", 1), new(2, "Y-Wing", 1), new(3, "A-Wing", 1), new(4, "Millennium Falcon", 1), new(5, "Home One", 1),
            new(6, "TIE Fighter", 2), new(7, "TIE Interceptor", 2), new(8, "Executor", 2));
        db.SaveChanges();
    }
}
