using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay.Tests;

/// <summary>Cursors as releases have written them. Clients still hold these: each must open the same page, and be written the same.</summary>
[DatabaseTests]
public sealed class ReleasedCursorTests : IDisposable
{
    private static readonly List<Row> s_rows = [.. Enumerable.Range(1, 6).Select(id => new Row
    {
        Id = id,
        Name = id % 2 == 0 ? "é" : "e",
        Note = id < 4 ? null : "n",
        Score = id % 3 == 0 ? null : id,
        IsOn = id > 3,
        Colour = (Colour)(id % 3),
        At = new DateTime(2020, 1, id, 0, 0, 0, DateTimeKind.Utc),
        Code = new(id, 0, 0, new byte[8]),
        Weight = id / 10.0,
    })];

    private readonly Database _database = new();

    public void Dispose() => _database.Dispose();

    [Fact]
    public async Task KeysetCursors_OfVersion2_KeepTheirMeaning()
    {
        _database.Add(s_rows);
        using var db = _database.Open();
        foreach (var rows in new[] { db.Rows, s_rows.AsQueryable() })
        {
            var isSqlite = rows == db.Rows && !Database.IsPostgres;

            await Check(rows.OrderByDescending(r => r.Name).ThenBy(r => r.Id), "a2V5c2V0OjI6WyJiOGYzY2IwNCIsIlx1MDBFOSIsNF0=", "6 1 3 5");
            await Check(
                rows.OrderBy(r => r.Note).ThenByDescending(r => r.Score).ThenBy(r => r.Code),
                "a2V5c2V0OjI6WyJjYjJiYzVhNCIsbnVsbCwxLCIwMDAwMDAwMS0wMDAwLTAwMDAtMDAwMC0wMDAwMDAwMDAwMDAiXQ==",
                "3 5 4 6");

            // SQLite sorts "é" after "n".
            await Check(rows.OrderBy(r => r.Note ?? r.Name).ThenBy(r => -r.Weight), "a2V5c2V0OjI6WyIzNGYxYmM2YiIsImUiLC0wLjFd", isSqlite ? "6 5 4 2" : "2 6 5 4");

            // SQLite gives times with no zone, so this cursor spells its row's key otherwise than the database does.
            var byTime = rows.OrderBy(r => r.IsOn).ThenBy(r => r.Colour).ThenBy(r => r.At);
            var next = await Connections.FromQuery(byTime, new(3, "a2V5c2V0OjI6WyJkNTI3NGE3NCIsZmFsc2UsMSwiMjAyMC0wMS0wMVQwMDowMDowMFoiXQ=="));
            (Ids(next), next.PageInfo.HasPreviousPage, next.PageInfo.HasNextPage).ShouldBe(("2 6 4", true, true));

            var named = new KeysetOrder<Row>("scores").ByDescending(r => r.Score).By(r => r.Id);
            Ids(await named.Page(rows, new(After: "a2V5c2V0OjI6WyJzY29yZXMiLDQsNF0="))).ShouldBe("2 1 3 6");
            named.CursorFor(s_rows[3]).ShouldBe("a2V5c2V0OjI6WyJzY29yZXMiLDQsNF0=");
        }

        static async Task Check(IOrderedQueryable<Row> query, string cursor, string idsAfter)
        {
            (await Connections.FromQuery(query, new(First: 2))).PageInfo.EndCursor.ShouldBe(cursor);
            Ids(await Connections.FromQuery(query, new(After: cursor))).ShouldBe(idsAfter);
        }
    }

    [Fact]
    public void OffsetCursors_OfVersion1_KeepTheirMeaning()
    {
        var page = Connections.FromList(s_rows, new(After: "YXJyYXljb25uZWN0aW9uOjE=", Before: "YXJyYXljb25uZWN0aW9uOjQ="));

        page.Edges.Select(edge => (edge.Node.Id, edge.Cursor)).ShouldBe([(3, "YXJyYXljb25uZWN0aW9uOjI="), (4, "YXJyYXljb25uZWN0aW9uOjM=")]);
    }

    private static string Ids(Connection<Row> page) => string.Join(' ', page.Items.Select(row => row.Id));
}
