using Microsoft.EntityFrameworkCore;

namespace StarWars;

public sealed class StarWarsDb(DbContextOptions<StarWarsDb> options) : DbContext(options)
{
    public DbSet<Faction> Factions => Set<Faction>();

    public DbSet<Ship> Ships => Set<Ship>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Faction>().HasIndex(faction => faction.Name).IsUnique();
        modelBuilder.Entity<Ship>().HasOne<Faction>().WithMany().HasForeignKey(ship => ship.FactionId);

        // One for each keyset connection: its filter, and then the keys of its order.
        modelBuilder.Entity<Ship>().HasIndex(ship => new { ship.Name, ship.Id });
        modelBuilder.Entity<Ship>().HasIndex(ship => new { ship.FactionId, ship.Name, ship.Id });
    }
}
