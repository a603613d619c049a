using GraphQL.Types.Relay.DataObjects;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Promises.Relay.Tests;

/// <summary>Each source of pages, against the Relay specification's algorithm run on a sorted list.</summary>
[DatabaseTests]
public sealed class KeysetPagingTests : IDisposable
{
    private static readonly KeysetOrder<Row> s_none = new("test");

    private static readonly Dictionary<string, (KeysetOrder<Row> Order, Func<IEnumerable<Row>, IEnumerable<Row>> Sort)> s_orders = new()
    {
        ["id"] = (s_none.By(r => r.Id), rows => rows.OrderBy(r => r.Id)),
        ["name, id down"] = (s_none.By(r => r.Name).ByDescending(r => r.Id), rows => rows.OrderBy(r => r.Name).ThenByDescending(r => r.Id)),
        ["nullable text down, nullable number, id"] = (
            s_none.ByDescending(r => r.Note).By(r => r.Score).By(r => r.Id), rows => rows.OrderByDescending(r => r.Note).ThenBy(r => r.Score).ThenBy(r => r.Id)),
        ["bool down, enum, guid"] = (
            s_none.ByDescending(r => r.IsOn).By(r => r.Colour).By(r => r.Code), rows => rows.OrderByDescending(r => r.IsOn).ThenBy(r => r.Colour).ThenBy(r => r.Code)),
        ["time down, double, computed, id"] = (
            s_none.ByDescending(r => r.At).By(r => r.Weight).By(r => r.Note ?? r.Name).By(r => r.Id),
            rows => rows.OrderByDescending(r => r.At).ThenBy(r => r.Weight).ThenBy(r => r.Note ?? r.Name).ThenBy(r => r.Id)),
    };

    private readonly Database _database = new();
    private readonly Random _random = new(1);
    private int _lastId;

    public static TheoryData<string> Orders => [.. s_orders.Keys];

    public void Dispose() => _database.Dispose();

    [Theory]
    [MemberData(nameof(Orders))]
    public async Task Page_RandomArguments_IsThatOfTheSpecification(string name)
    {
        var (order, sort) = s_orders[name];
        var all = sort(NewRows(24)).ToList();

        // The cursors of the missing rows stand for rows that have been deleted.
        var kept = all.Where(row => row.Id % 4 != 0).ToList();
        _database.Add(kept);
        using var db = _database.Open();

        for (var round = 0; round < 45; round++)
        {
            var (after, before) = (Pick(0, all.Count), Pick(0, all.Count));
            (after, before) = after >= before ? (before - 1 is >= 0 and var low ? low : null, after) : (after, before);
            var args = new ConnectionArgs(Pick(0, 5), CursorAt(after), Pick(0, 5), CursorAt(before));
            var expected = Expected(kept);

            Describe(await order.Page(db.Rows, args)).ShouldBe(expected, $"SQLite: {args}");
            Describe(await order.Page(kept.AsQueryable(), args)).ShouldBe(expected, $"in memory: {args}");
            if (round % 3 == 0)
            {
                int[] parents = [2, 9, 0, 2];
                var each = parents.Select(parent => Expected([.. kept.Where(row => row.Parent == parent)])).ToList();
                (await order.PageEach(db.Rows, row => row.Parent, parents, args)).Select(Describe).ShouldBe(each, $"each, SQLite: {args}");
                (await order.PageEach(kept.AsQueryable(), row => row.Parent, parents, args)).Select(Describe).ShouldBe(each, $"each, in memory: {args}");
            }

            string Expected(List<Row> rows)
            {
                var places = rows.ConvertAll(all.IndexOf);
                var window = places.Where(place => !(place <= after) && !(place >= before)).ToList();
                var head = window.Take(args.First ?? int.MaxValue).ToList();
                return Describe(
                    head.TakeLast(args.Last ?? int.MaxValue).Select(place => all[place].Id),
                    args.Last is null ? places.Any(place => place <= after) : head.Count > args.Last,
                    args.First is null ? places.Any(place => place >= before) : window.Count > args.First);
            }
        }

        string CursorAt(int? place) => place is { } index ? order.CursorFor(all[index]) : null;
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public async Task Paging_WhileRowsAreInsertedAndDeleted_RepeatsAndSkipsNoSurvivor(string name)
    {
        var (order, sort) = s_orders[name];
        using var db = _database.Open();
        foreach (var backward in new[] { false, true })
        {
            _database.Add(NewRows(40));
            var survivors = db.Rows.ToList();
            var seen = new List<Row>();
            string cursor = null;
            for (var hasMore = true; hasMore && seen.Count < 1000;)
            {
                var page = await order.Page(db.Rows, backward ? new(Last: 5, Before: cursor) : new(First: 5, After: cursor));
                seen.InsertRange(backward ? 0 : seen.Count, page.Items);
                (cursor, hasMore) = backward ? (page.PageInfo.StartCursor, page.PageInfo.HasPreviousPage) : (page.PageInfo.EndCursor, page.PageInfo.HasNextPage);

                // The very row that the cursor came from, and any other.
                long[] doomed = [page.Items[backward ? 0 : ^1].Id, _random.Next(_lastId) + 1];
                await db.Rows.Where(row => doomed.Contains(row.Id)).ExecuteDeleteAsync();
                survivors.RemoveAll(row => doomed.Contains(row.Id));
                _database.Add(NewRows(2));
                hasMore &= (await order.Page(db.Rows, backward ? new(Last: 1, Before: cursor) : new(First: 1, After: cursor))).Edges.Count > 0;
            }

            var ids = seen.ConvertAll(row => row.Id);
            ids.ShouldBeUnique();
            ids.ShouldBe(sort(seen).Select(row => row.Id));
            survivors.Count.ShouldBeGreaterThan(10);
            survivors.Select(row => row.Id).ShouldBeSubsetOf(ids);
        }
    }

    [SqliteFact]
    public async Task Page_NearTheEndOfAMillionRows_CostsWhatTheFirstDoes()
    {
        using var db = _database.Open();

        // The leading key has two values, so a seek on it alone would leave half a million rows to read.
        await db.Database.ExecuteSqlRawAsync("""
            CREATE INDEX by_parent ON Rows (Parent, Id);
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000000)
            INSERT INTO Rows (Id, Parent, Name, IsOn, Colour, At, Code, Weight) SELECT i, i > 500000, '', 0, 0, '2000-01-01', zeroblob(16), 0 FROM n;
            """);
        var order = s_none.By(row => row.Parent).By(row => row.Id);
        var steps = 0;
        SQLitePCL.raw.sqlite3_progress_handler(((SqliteConnection)_database.Connection).Handle, 1, _ => steps++ * 0, null);

        var first = await Cost(new(First: 20), 1);

        first.ShouldBeInRange(20, 1000);
        (await Cost(new(First: 20, After: Cursor(1, 999_900)), 999_901)).ShouldBeLessThan(first * 5 / 4);
        (await Cost(new(First: 20, After: Cursor(0, 499_990)), 499_991)).ShouldBeLessThan(first * 5 / 4);
        (await Cost(new(Last: 20, Before: Cursor(0, 100)), 80)).ShouldBeLessThan(first * 5 / 4);

        string Cursor(int parent, long id) => order.CursorFor(new() { Parent = parent, Id = id });

        async Task<int> Cost(ConnectionArgs args, int start)
        {
            steps = 0;
            (await order.Page(db.Rows, args)).Items.Select(row => (int)row.Id).ShouldBe(Enumerable.Range(start, 20));
            return steps;
        }
    }

    [Fact]
    public async Task PageEach_ThousandParentsAndBothCursors_IsOneStatement()
    {
        _database.Add(Enumerable.Range(1, 4000).Select(id => new Row { Id = id, Parent = id % 1000 }));
        using var db = _database.Open();
        var order = s_orders["id"].Order;

        var pages = await order.PageEach(db.Rows, row => row.Parent, Enumerable.Range(0, 1000), new(After: Cursor(1000), Before: Cursor(3001)));

        pages[7].Items.Select(row => row.Id).ShouldBe([1007, 2007]);
        pages.ShouldAllBe(page => page.Edges.Count == 2 && page.PageInfo.HasPreviousPage && page.PageInfo.HasNextPage);
        _database.Statements.Texts.ShouldHaveSingleItem();

        string Cursor(long id) => order.CursorFor(new() { Id = id });
    }

    [Fact]
    public async Task Pages_OfAQueryWithIncludeOrAProjection_KeepIt()
    {
        _database.Add(Enumerable.Range(1, 4).Select(id => new Row { Id = id, Tags = [new(id, id), new(id + 10, id)] }));
        using var db = _database.Open();
        var order = s_orders["name, id down"].Order;
        var args = new ConnectionArgs(2, order.CursorFor(new() { Id = 4 }));

        foreach (var rows in new[] { db.Rows.Include(row => row.Tags), db.Rows.Select(row => new Row { Id = row.Id, Name = row.Name, Parent = row.Parent, Tags = row.Tags.ToList() }) })
        {
            (await order.Page(rows, args)).Items.Select(row => (row.Id, row.Tags.Count)).ShouldBe([(3, 2), (2, 2)]);
        }

        var projected = db.Rows.Select(row => new Row { Id = row.Id, Name = row.Name, Parent = row.Parent, Score = row.Tags.Count });
        (await order.PageEach(projected, row => row.Parent, [0], args))[0].Items.Select(row => (row.Id, row.Score)).ShouldBe([(3, 2), (2, 2)]);
    }

    [Fact]
    public async Task Page_OtherCursor_IsTheSameStatementsWithOtherParameters()
    {
        _database.Add(NewRows(3));
        using var db = _database.Open();
        var order = s_orders["name, id down"].Order;

        await order.Page(db.Rows, new(5, order.CursorFor(new() { Name = "a", Id = 1 })));
        await order.Page(db.Rows, new(6, order.CursorFor(new() { Name = "'; --", Id = 2 })));

        _database.Statements.Texts.Skip(3).ShouldBe(_database.Statements.Texts.Take(3));
    }

    [Fact]
    public async Task FromQuery_OrderedQuery_PagesInItsOrderAndRefusesCursorsOfOthers()
    {
        _database.Add(Enumerable.Range(1, 6).Select(id => new Row { Id = id, Name = id % 2 == 0 ? "even" : "odd" }));
        using var db = _database.Open();
        var token = CancellationToken.None;

        // begin-snippet: relay-keyset-query
        Promise<Connection<Row>> Page(ConnectionArgs args) =>
            Connections.FromQuery(db.Rows.Where(row => row.Id > 1).OrderByDescending(row => row.Name).ThenBy(row => row.Id), args, token);
        // end-snippet
        var first = await Page(new(First: 3));
        var next = new ConnectionArgs(3, first.PageInfo.EndCursor);

        Describe(first).ShouldBe("3 5 2 >");
        Describe(await Page(next)).ShouldBe("< 4 6");
        Describe(await Connections.FromQuery(db.Rows.OrderByDescending(r => r.Name).ThenBy(r => r.Id), next)).ShouldBe("< 4 6");
        (await Should.ThrowAsync<ExecutionError>(Connections.FromQuery(db.Rows.OrderBy(r => r.Name).ThenBy(r => r.Id), next).AsTask())).Message.ShouldContain("another order");
    }

    [Fact]
    public async Task Page_FromACallback_AsksForTheRangeAndThenForTheOpenFlag()
    {
        var order = s_orders["id"].Order;
        var table = Enumerable.Range(1, 9).Select(id => new Row { Id = id }).ToList();
        var asked = new List<string>();
        var args = new ConnectionArgs(Last: 2, Before: order.CursorFor(table[5]));

        // begin-snippet: relay-keyset-callback
        var page = await order.Page(
            async range => await Select(above: (long?)range.After?[0], below: (long?)range.Before?[0], descending: range.Backward, range.Limit),
            args);
        // end-snippet

        Describe(page).ShouldBe("< 4 5 >");
        asked.ShouldBe(["..6 True 3", ".. True 1"]);

        Task<List<Row>> Select(long? above, long? below, bool descending, int? limit)
        {
            asked.Add($"{above}..{below} {descending} {limit}");
            return Task.FromResult(table.Where(row => !(row.Id <= above) && !(row.Id >= below)).OrderBy(row => descending ? -row.Id : row.Id).Take(limit.Value).ToList());
        }
    }

    private static string Describe(Connection<Row> page)
    {
        (page.PageInfo.StartCursor, page.PageInfo.EndCursor).ShouldBe((page.Edges.FirstOrDefault()?.Cursor, page.Edges.LastOrDefault()?.Cursor));
        return Describe(page.Items.Select(row => row.Id), page.PageInfo.HasPreviousPage, page.PageInfo.HasNextPage);
    }

    private static string Describe(IEnumerable<long> ids, bool hasPrevious, bool hasNext) => $"{(hasPrevious ? "< " : "")}{string.Join(' ', ids)}{(hasNext ? " >" : "")}";

    private int? Pick(int low, int high) => _random.Next(5) < 2 ? null : _random.Next(low, high);

    private List<Row> NewRows(int count) => [.. Enumerable.Range(0, count).Select(_ => new Row
    {
        Id = ++_lastId,
        Parent = _random.Next(3),
        Name = $"n{_random.Next(4)}",
        Note = Pick(0, 3) is { } note ? $"t{note}" : null,
        Score = Pick(-1, 2),
        IsOn = _random.Next(2) == 0,
        Colour = (Colour)_random.Next(3),
        At = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMicroseconds(_random.Next(3)),
        Code = new((uint)_random.NextInt64(), 0, 0, 0, 0, 0, 0, 0, 0, 0, (byte)_lastId),
        Weight = _random.Next(3) * 0.1,
    })];
}
