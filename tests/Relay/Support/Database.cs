using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Promises.Relay.Tests;

#nullable enable

public enum Colour
{
    Red,
    Green,
    Blue,
}

public sealed record Row
{
    public long Id { get; init; }

    public int Parent { get; init; }

    public string Name { get; init; } = "";

    public string? Note { get; init; }

    public int? Score { get; init; }

    public bool IsOn { get; init; }

    public Colour Colour { get; init; }

    public DateTime At { get; init; }

    public Guid Code { get; init; }

    public double Weight { get; init; }

    public List<Tag> Tags { get; init; } = [];
}

public sealed record Tag(long Id, long RowId);

public sealed class RowsDb(DbContextOptions<RowsDb> options) : DbContext(options)
{
    public DbSet<Row> Rows => Set<Row>();
}

/// <summary>An empty SQLite database in memory, which several contexts can share.</summary>
public sealed class Database : IDisposable
{
    public Database()
    {
        Connection.Open();
        using var db = Open();
        db.Database.EnsureCreated();
    }

    public SqliteConnection Connection { get; } = new($"Data Source={Guid.NewGuid()};Mode=Memory;Cache=Shared");

    public Statements Statements { get; } = new();

    public RowsDb Open() => new(new DbContextOptionsBuilder<RowsDb>()
        .UseSqlite(Connection).AddInterceptors(Statements).UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options);

    public void Add(IEnumerable<Row> rows)
    {
        using var db = Open();
        db.AddRange(rows);
        db.SaveChanges();
    }

    public void Dispose() => Connection.Dispose();
}

/// <summary>Records the queries that are run asynchronously, and can hold each back: SQLite itself never yields, and so hides overlap.</summary>
public sealed class Statements : DbCommandInterceptor
{
    public ConcurrentQueue<string> Texts { get; } = [];

    public Func<Task> Delay { get; set; } = () => Task.CompletedTask;

    public override async ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
    {
        Texts.Enqueue(command.CommandText);
        await Delay();
        return result;
    }
}
