using System.Data.Common;
using System.Text.Json.Nodes;
using GraphQL.Types.Relay.DataObjects;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;
using Xunit.Abstractions;

namespace Promises.Relay.Tests;

/// <summary>What a page of 10 costs in a million indexed rows, by the rows and blocks that EXPLAIN ANALYZE reads.</summary>
public sealed class PageCostTests(PageCostTests.Table table, ITestOutputHelper output) : IClassFixture<PageCostTests.Table>
{
    private static readonly KeysetOrder<Entry> s_none = new("entries");
    private static readonly KeysetOrder<Entry> s_byId = s_none.By(entry => entry.Id);
    private static readonly KeysetOrder<Entry> s_byKind = s_none.By(entry => entry.Kind).By(entry => entry.Id);
    private static readonly KeysetOrder<Entry> s_byScore = s_none.By(entry => entry.Kind).By(entry => entry.Score).By(entry => entry.Id);

    // PostgreSQL finds the primary key good enough here, and passes over the rows of the other three kinds.
    [PostgresTheory]
    [InlineData(500_001, 500_041, null)]
    [InlineData(500_001, 500_041, 100)]
    [InlineData(999_981, 22, null)]
    [InlineData(999_981, 22, 100)]
    public async Task Page_BetweenTwoCloseCursors_ReadsAboutAPage(int after, int before, int? size)
    {
        var args = new ConnectionArgs(null, Cursor(s_byKind, after), null, Cursor(s_byKind, before));

        (await Costs(50, rows => s_byKind.Page(rows, args with { First = size }))).Edges.Count.ShouldBe(9);
        (await Costs(50, rows => s_byKind.Page(rows, args with { Last = size }))).Edges.Count.ShouldBe(9);
    }

    [PostgresTheory]
    [InlineData(500_001, 401)]
    [InlineData(500_002, 401)]
    public async Task Page_BetweenCrossedCursors_ReadsNextToNothing(int after, int before) =>
        (await Costs(10, rows => s_byKind.Page(rows, new(10, Cursor(s_byKind, after), null, Cursor(s_byKind, before))))).Edges.ShouldBeEmpty();

    // With no cursor; inside the nulls of a kind and at their end; inside its values and at their end; and at its start.
    [PostgresTheory]
    [InlineData(null)]
    [InlineData(500_001)]
    [InlineData(999_993)]
    [InlineData(500_005)]
    [InlineData(999_997)]
    [InlineData(9)]
    public async Task Page_UnderANullableSecondKey_ReadsAboutAPage(int? id)
    {
        var cursor = Cursor(s_byScore, id);

        (await Costs(45, rows => s_byScore.Page(rows, new(First: 10, After: cursor)))).Edges.Count.ShouldBe(10);
        (await Costs(45, rows => s_byScore.Page(rows, new(Last: 10, Before: cursor)))).Edges.Count.ShouldBe(10);
    }

    // Parent 0 has half the rows.
    [PostgresTheory]
    [InlineData(null)]
    [InlineData(500_001)]
    public async Task PageEach_WhereOneParentHasHalfTheRows_ReadsAboutAPageForEach(int? id)
    {
        int?[] parents = [0, 7];
        foreach (var args in new ConnectionArgs[] { new(First: 10, After: Cursor(s_byId, id)), new(Last: 10, Before: Cursor(s_byId, id)) })
        {
            var pages = await Costs(2 * 26, rows => s_byId.PageEach(rows, entry => entry.Parent, parents, args));

            pages.Select(page => page.Edges.Count).ShouldBe([10, 10]);
        }
    }

    [PostgresTheory]
    [InlineData(null)]
    [InlineData(500_004)]
    [InlineData(999_996)]
    public async Task PageEach_UnderANullableSecondKey_ReadsAFewPagesForEach(int? id)
    {
        var pages = await Costs(2 * 120, rows => s_byScore.PageEach(rows, entry => entry.Parent, [0, 7], new(10, Cursor(s_byScore, id))));

        pages.Select(page => page.Edges.Count).ShouldBe([10, 10]);
    }

    private static string Cursor(KeysetOrder<Entry> order, int? id) =>
        id is { } i ? order.CursorFor(new() { Id = i, Kind = i % 4, Score = i % 3 == 0 ? null : i / 1000 }) : null;

    private async Task<TResult> Costs<TResult>(int mostRows, Func<IQueryable<Entry>, Promise<TResult>> page)
    {
        var explainer = new Explainer();
        await using var db = new EntriesDb(new DbContextOptionsBuilder<EntriesDb>(table.Database.OptionsFor<EntriesDb>()).AddInterceptors(explainer).Options);

        var result = await page(db.Set<Entry>());

        output.WriteLine($"{explainer.Rows} rows and {explainer.Blocks} blocks in {explainer.Statements.Count} statements");
        var statements = string.Join("\n\n", explainer.Statements);
        explainer.Statements.ShouldNotBeEmpty();
        explainer.Rows.ShouldBeLessThanOrEqualTo(mostRows, statements);

        // Entries that an index scan passes over count as no rows, but they do cost blocks.
        explainer.Blocks.ShouldBeLessThanOrEqualTo(mostRows * 5, statements);
        return result;
    }

    public sealed class Entry
    {
        public int Id { get; set; }

        public int? Parent { get; set; }

        public int Kind { get; set; }

        public int? Score { get; set; }
    }

    public sealed class EntriesDb(DbContextOptions<EntriesDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Entry>();
    }

    public sealed class Table : IDisposable
    {
        public Table()
        {
            using var db = new EntriesDb(Database.OptionsFor<EntriesDb>());
            db.Database.SetCommandTimeout(TimeSpan.FromMinutes(4));
            db.Database.ExecuteSqlRaw("""
                INSERT INTO "Entry" ("Id", "Parent", "Kind", "Score")
                SELECT i, CASE WHEN i % 2 = 0 THEN 0 ELSE i % 1000 END, i % 4, CASE WHEN i % 3 <> 0 THEN i / 1000 END FROM generate_series(1, 1000000) AS i;
                CREATE INDEX ON "Entry" ("Kind", "Id");
                CREATE INDEX ON "Entry" ("Kind", "Score", "Id");
                CREATE INDEX ON "Entry" ("Parent", "Id");
                CREATE INDEX ON "Entry" ("Parent", "Kind", "Score", "Id");
                ANALYZE "Entry";
                """);
        }

        public Database Database { get; } = new(database => new EntriesDb(database.OptionsFor<EntriesDb>()));

        public void Dispose() => Database.Dispose();
    }

    /// <summary>Runs each statement under EXPLAIN ANALYZE first, and adds up what its scans of the table read.</summary>
    private sealed class Explainer : DbCommandInterceptor
    {
        public List<string> Statements { get; } = [];

        public double Rows { get; private set; }

        public double Blocks { get; private set; }

        public override async ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
        {
            await using var explain = ((NpgsqlCommand)command).Clone();
            explain.CommandText = "EXPLAIN (ANALYZE, BUFFERS, TIMING OFF, FORMAT JSON) " + command.CommandText;
            var plan = JsonNode.Parse((string)await explain.ExecuteScalarAsync(cancellationToken))[0]["Plan"];
            Rows += RowsReadBy(plan);
            Blocks += (double)plan["Shared Hit Blocks"] + (double)plan["Shared Read Blocks"];
            Statements.Add($"{command.CommandText}\n{string.Join("; ", ScansOf(plan))}");
            return result;
        }

        private static IEnumerable<JsonNode> NodesOf(JsonNode plan) => (plan["Plans"]?.AsArray() ?? []).SelectMany(NodesOf).Prepend(plan);

        private static IEnumerable<string> ScansOf(JsonNode plan) =>
            NodesOf(plan).Where(node => node["Relation Name"] is not null).Select(scan => $"{scan["Index Name"] ?? scan["Node Type"]}: {RowsOf(scan)}");

        private static double RowsReadBy(JsonNode plan) => NodesOf(plan).Where(node => node["Relation Name"] is not null).Sum(RowsOf);

        private static double RowsOf(JsonNode scan) => ((double)scan["Actual Rows"] + ((double?)scan["Rows Removed by Filter"] ?? 0)) * (double)scan["Actual Loops"];
    }
}
