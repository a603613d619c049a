using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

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

/// <summary>
/// An empty database of a test's own, which several contexts can share. It is SQLite in memory, unless <c>.ci/postgres</c> has named a server.
/// Mark a class that uses one with <see cref="DatabaseTestsAttribute"/>, so that it runs on both.
/// </summary>
public sealed class Database : IDisposable
{
    private static readonly string? s_server = Environment.GetEnvironmentVariable("PROMISE_TEST_POSTGRES");

    public Database()
        : this(database => database.Open())
    {
    }

    /// <summary>A database with the tables of another context than <see cref="RowsDb"/>.</summary>
    public Database(Func<Database, DbContext> open)
    {
        var name = $"test_{Guid.NewGuid():N}";
        ConnectionString = IsPostgres ? $"{s_server};Database={name}" : $"Data Source={name};Mode=Memory;Cache=Shared";
        Connection = IsPostgres ? new NpgsqlConnection(ConnectionString) : new SqliteConnection(ConnectionString);
        if (!IsPostgres)
        {
            // A database in memory lasts only while a connection to it is open.
            Connection.Open();
        }

        using var db = open(this);
        db.Database.EnsureCreated();
    }

    public static bool IsPostgres => !string.IsNullOrEmpty(s_server);

    public string ConnectionString { get; }

    /// <summary>The connection that the contexts from <see cref="Open"/> share.</summary>
    public DbConnection Connection { get; }

    public Statements Statements { get; } = new();

    /// <summary>Points a context at this database, with a connection of its own: for <c>AddDbContext</c>.</summary>
    public void Configure(DbContextOptionsBuilder options)
    {
        if (IsPostgres)
        {
            options.UseNpgsql(ConnectionString);
        }
        else
        {
            options.UseSqlite(ConnectionString);
        }

        options.AddInterceptors(Statements);
    }

    /// <summary>The options of a context that uses <see cref="Connection"/> and tracks nothing.</summary>
    public DbContextOptions<TContext> OptionsFor<TContext>()
        where TContext : DbContext
    {
        var options = new DbContextOptionsBuilder<TContext>();
        if (IsPostgres)
        {
            options.UseNpgsql(Connection);
        }
        else
        {
            options.UseSqlite(Connection);
        }

        return options.AddInterceptors(Statements).UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options;
    }

    public RowsDb Open() => new(OptionsFor<RowsDb>());

    public void Add(IEnumerable<Row> rows)
    {
        using var db = Open();
        db.AddRange(rows);
        db.SaveChanges();
    }

    public void Dispose()
    {
        Connection.Dispose();
        if (Connection is NpgsqlConnection pooled)
        {
            // Each database has a pool of its own, and their idle connections would add up to the server's limit.
            NpgsqlConnection.ClearPool(pooled);
        }
    }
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
