using System.Linq.Expressions;
using System.Text;
using GraphQL.Types.Relay.DataObjects;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Promises.Relay.Tests.Shelves;

namespace Promises.Relay.Tests;

/// <summary>The database is the authority on keys and parents: on their values, their order, and which of them are equal.</summary>
[DatabaseTests]
public sealed class DatabaseKeyTests(Shelf shelf) : IClassFixture<Shelf>, IDisposable
{
    private static readonly KeysetOrder<Book> s_none = new("books");
    private static readonly KeysetOrder<Book> s_byNumber = s_none.By(book => book.Number);
    private static readonly int[] s_all = [.. Enumerable.Range(1, 40)];

    private readonly ShelfDb _db = shelf.Open();

    public void Dispose()
    {
        shelf.Database.Statements.Delay = () => Task.CompletedTask;
        _db.Dispose();
    }

    [Fact]
    public async Task Cursor_OfATrackedRowWithAnUnsavedChange_HoldsTheStoredKey()
    {
        var books = _db.Books.AsTracking();
        var changed = await books.SingleAsync(book => book.Number == 7);
        changed.Number = 30;

        var walked = await Shelf.Walk(args => s_byNumber.Page(books, args));

        walked.Select(book => 41 - (int)book.Id.Value).ShouldBe(s_all);
        walked[6].ShouldBeSameAs(changed);
    }

    [Fact]
    public async Task Page_WhenRowsGoBetweenItsStatements_IsStillFull()
    {
        var order = s_none.By(book => book.IsOut).By(book => book.Score).By(book => book.Number);
        var expected = await order.Page(_db.Books.Where(book => book.IsOut), new(First: 3));
        await using var transaction = await _db.Database.BeginTransactionAsync();
        await using var other = shelf.Open();
        await other.Database.UseTransactionAsync(transaction.GetDbTransaction());
        var statements = shelf.Database.Statements;
        await other.Set<Review>().ExecuteDeleteAsync();
        await other.Set<Cover>().ExecuteDeleteAsync();
        statements.Texts.Clear();
        statements.Delay = () => statements.Texts.Count == 2 ? other.Books.Where(book => !book.IsOut).ExecuteDeleteAsync() : Task.CompletedTask;

        var page = await order.Page(_db.Books, new(First: 3));

        Numbers(page).ShouldBe(Numbers(expected));
        page.PageInfo.HasNextPage.ShouldBeTrue();
    }

    [Fact]
    public async Task Page_ByAnOptionalNavigationOrAComputedKey_GivesEveryRow()
    {
#pragma warning disable CA1304, CA1311 // The database lowers the text, and does so otherwise than .NET.
        KeysetOrder<Book>[] orders =
            [s_none.By(book => book.Editor!.Rank), s_none.By(book => book.Editor!.Name), s_none.By(book => book.Reviews.Count), s_none.By(book => book.Title.ToLower())];
#pragma warning restore CA1304, CA1311

        foreach (var order in orders)
        {
            var walked = await Shelf.Walk(args => order.By(book => book.Number).Page(_db.Books, args));

            walked.Select(book => book.Number).ShouldBe(s_all, ignoreOrder: true);
        }
    }

    [Fact]
    public async Task CursorFor_ALoadedRow_IsThatOfItsEdge()
    {
        var order = s_none.By(book => book.Editor!.Rank + 1).By(book => book.Editor!.Name ?? "none").By(book => book.Isbn).By(book => book.Edition)
            .By(book => EF.Property<object>(book, "Title")).By(book => book.Id);

        var page = await order.Page(_db.Books.Include(book => book.Editor), default);

        page.Items.Select(order.CursorFor).ShouldBe(page.Edges.Select(edge => edge.Cursor));
        page.Items.Take(10).ShouldAllBe(book => book.Editor == null);
        Should.Throw<InvalidOperationException>(() => order.CursorFor(new() { EditorId = 1 })).InnerException.Message.ShouldBe("Editor is not loaded.");
    }

    [Theory]
    [InlineData("Title")]
    [InlineData("Score")]
    [InlineData("Id")]
    public async Task FromQuery_ByAColumnChosenAtRunTime_PagesAndRefusesTheCursorsOfOtherColumns(string column)
    {
        var walked = await Shelf.Walk(args => By(column, args));
        var other = await By("Blurb", new(First: 1));

        walked.Select(book => book.Number).ShouldBe(_db.Books
            .OrderBy(book => EF.Property<object>(book, column) != null).ThenBy(book => EF.Property<object>(book, column)).ThenBy(book => book.Number).Select(book => book.Number));
        (await Reason(By(column, new(After: other.PageInfo.EndCursor)))).Message.ShouldContain("another order");

        Promise<Connection<Book>> By(string name, ConnectionArgs args) =>
            Connections.FromQuery(_db.Books.OrderBy(book => EF.Property<object>(book, name)).ThenBy(book => book.Number), args);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Key_TypedObject_IsTheKeyInside(bool byId)
    {
        Expression<Func<Book, object>> key = book => byId ? book.Id : book.Number;

        var walked = await Shelf.Walk(args => s_none.By(key).Page(_db.Books, args));

        walked.Select(book => book.Number).ShouldBe(byId ? Enumerable.Reverse(s_all) : s_all);
        Should.Throw<ArgumentException>(() => s_none.By(book => book.IsOut ? book.Title : (object)book.Number)).Message.ShouldContain("which is a System.Object");
        Should.Throw<ArgumentException>(() => s_none.By(book => book.Editor)).Message.ShouldStartWith("A cursor cannot hold row.Editor");
    }

    [Fact]
    public async Task FromQuery_WithStepsAfterTheOrder_PagesByKeysThatTheNodesLack()
    {
        var db = _db;

        // begin-snippet: relay-keyset-projection
        Promise<Connection<Brief>> Page(ConnectionArgs args) =>
            Connections.FromQuery(db.Books.OrderByDescending(book => book.Id).Select(book => new Brief(book.Number, book.Title)), args);
        // end-snippet
        var ordered = _db.Books.OrderByDescending(book => book.Id);
        var filtered = ordered.Include(book => book.Editor).Where(book => book.Number > 2)
            .Select(book => new { Twice = book.Number * 2, Reviews = book.Reviews.ToList() }).AsNoTracking().Where(each => each.Twice < 30).Select(each => each.Twice);

        (await Shelf.Walk(Page)).Select(brief => brief.Number).ShouldBe(s_all);
        (await Shelf.Walk(args => Connections.FromQuery(filtered, args), backward: true)).ShouldBe(s_all[2..14].Select(number => number * 2));
        (await Connections.FromQuery(ordered.Include(book => book.Editor), new(1))).Items[0].Editor.ShouldNotBeNull();
        (await Page(new(3))).PageInfo.EndCursor.ShouldBe((await Connections.FromQuery(ordered, new(3))).PageInfo.EndCursor);
        Should.Throw<ArgumentException>(() => Connections.FromQuery(ordered.Take(3), default)).Message.ShouldContain("Only Where, Select");
        Should.Throw<ArgumentException>(() => Connections.FromQuery(_db.Set<Editor>().OrderBy(editor => editor.Id).Select(editor => new Book()).Include(book => book.Editor), default))
            .Message.ShouldStartWith("Include must come before Select");
    }

    [Fact]
    public async Task Key_ThatAProjectionOrAnOuterJoinMakesNull_LosesNoRow()
    {
        var order = new KeysetOrder<Book>("made").By(book => book.Title).By(book => book.Number);
        var projected = _db.Books.Select(book => new Book { Number = book.Number, Title = book.Editor!.Name });
        var joined = _db.Books.LeftJoin(_db.Set<Editor>(), book => book.EditorId, editor => editor.Id, (book, editor) => new Book { Number = book.Number, Title = editor!.Name });

        foreach (var rows in new[] { projected, joined })
        {
            var walked = await Shelf.Walk(args => order.Page(rows, args));

            walked.Select(book => book.Number).ShouldBe(s_all, ignoreOrder: true);
            walked.Take(10).ShouldAllBe(book => book.Title == null);
        }
    }

    [Fact]
    public async Task FirstPage_ByRequiredColumnsOfAProjectionOrAJoin_IsOneStatement()
    {
        var order = new KeysetOrder<Book>("made").By(book => book.Title).By(book => book.Number);
        shelf.Database.Statements.Texts.Clear();

        await order.Page(_db.Books.Select(book => new Book { Number = book.Number + book.At.Year, Title = book.Blurb ?? "" }).Where(book => book.Number > 1), new(3));
        await order.Page(_db.Books.Join(_db.Set<Editor>(), book => book.EditorId, editor => editor.Id, (book, editor) => new Book { Number = book.Number, Title = editor.Name }), new(3));

        shelf.Database.Statements.Texts.Count.ShouldBe(2);
    }

    [Theory]
    [InlineData("cRIME", "VERSE", "none")]
    [InlineData("cRIME", "crime", "VERSE", "none")]
    public async Task PageEach_ParentsThatOnlyTheCollationFindsEqual_EachGetTheRows(params string[] genres)
    {
        var books = await _db.Books.OrderBy(book => book.Number).ToListAsync();
        shelf.Database.Statements.Texts.Clear();

        var pages = await s_byNumber.PageEach(_db.Books, book => book.Genre, genres, new(4, s_byNumber.CursorFor(books[9])));

        pages.Select(Numbers).ShouldBe(genres.Select(genre =>
            Numbers(books[10..].Where(book => string.Equals(book.Genre, genre, StringComparison.OrdinalIgnoreCase)).Take(4))));
        (shelf.Database.Statements.Texts.Count == 1).ShouldBe(!genres.Contains("crime"), "only two spellings of one parent take more statements");
    }

    [Fact]
    public async Task PageEach_ByOwnedMembersAndTypedIdsWithIncludes_IsOneStatementEach()
    {
        var rows = _db.Books.Include(book => book.Reviews).Include(book => book.Editor);
        var order = s_none.ByDescending(book => book.Place.Floor).By(book => book.Number);
        var all = await order.Page(rows, default);
        var args = new ConnectionArgs(After: all.Edges[4].Cursor, Before: all.Edges[30].Cursor);

        await Check(book => book.Place.Floor, [0, 1]);
        await Check(book => book.Edition, [new(0, 1), new(1, 1)]);
        await Check(book => book.Colour, [Colour.Blue, Colour.Red]);
        await Check(book => book.Title, ["zebra", "Zulu", "Irmak"]);

        async Task Check<TParent>(Expression<Func<Book, TParent>> parentOf, TParent[] parents)
        {
            shelf.Database.Statements.Texts.Clear();
            var pages = await order.PageEach(rows, parentOf, parents, args);
            var inMemory = await order.PageEach(all.Items.AsQueryable(), parentOf, parents, args);

            pages.Select(Describe).ShouldBe(inMemory.Select(Describe), parentOf.ToString());
            pages.Sum(page => page.Edges.Count).ShouldBeGreaterThan(2, parentOf.ToString());
            shelf.Database.Statements.Texts.ShouldHaveSingleItem(parentOf.ToString()).ShouldContain(Database.IsPostgres ? "LATERAL" : "ROW_NUMBER");
        }

        static string Describe(Connection<Book> page) =>
            $"{page.PageInfo.HasPreviousPage} {page.PageInfo.HasNextPage} {string.Join(' ', page.Items.Select(book => (book.Number, book.Reviews.Count, book.Editor?.Id)))}";
    }

    // On SQLite, EF Core cannot translate the one statement for this, so each parent is read alone.
    [Fact]
    public async Task PageEach_ByANavigationWithACollection_GivesThePages()
    {
        var rows = _db.Books.Include(book => book.Reviews);
        var byForeignKey = await s_byNumber.PageEach(rows, book => book.EditorId, [1, 3], new(First: 3));
        shelf.Database.Statements.Texts.Clear();

        var pages = await s_byNumber.PageEach(rows, book => book.Editor!.Id, [1, 3], new(First: 3));

        pages.Select(Numbers).ShouldBe(byForeignKey.Select(Numbers));
        pages.ShouldAllBe(page => page.Edges.Count == 3);
        shelf.Database.Statements.Texts.Count.ShouldBe(Database.IsPostgres ? 1 : 2);
    }

    [Fact]
    public async Task PageEach_ParentsWithNoEquals_GetTheirRows()
    {
        var books = await _db.Books.OrderBy(book => book.Number).ToListAsync();

        var pages = await s_byNumber.PageEach(_db.Books, book => book.Isbn, [new("1")], new(First: 3));

        Numbers(pages[0]).ShouldBe(Numbers(books.Where(book => book.Isbn.ToString() == "1").Take(3)));
        (await s_byNumber.PageEach(_db.Books, book => book.Isbn, [], new(First: 3))).ShouldBeEmpty();
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(40, false)]
    public async Task Flag_WithBothCursorsAtTheOutermostRow_IsTrue(int number, bool forward)
    {
        var books = await _db.Books.OrderBy(book => book.Number).ToListAsync();
        var cursor = s_byNumber.CursorFor(books[number - 1]);
        var args = forward ? new ConnectionArgs(3, cursor, null, cursor) : new(null, cursor, 3, cursor);

        Connection<Book>[] pages =
        [
            await s_byNumber.Page(_db.Books, args),
            await s_byNumber.Page(books.AsQueryable(), args),
            await s_byNumber.Page(range => Promise.Resolve(OtherSourceTests.Fetch(books, range)), args),
            (await s_byNumber.PageEach(_db.Books, book => book.Number, [number], args))[0],
        ];

        pages.ShouldAllBe(page => page.Edges.Count == 0 && page.PageInfo.HasPreviousPage == forward && page.PageInfo.HasNextPage != forward);
    }

    [Fact]
    public async Task Keys_ThatOnlyTheCollationFindsEqual_AreRefusedAsNotUnique()
    {
        var order = s_none.By(book => book.Genre);
        int[] numbers = [.. _db.Books.ToList().Where(book => book.IsOut && book.Genre is "crime" or "Crime" or "verse").DistinctBy(book => book.Genre).Select(book => book.Number)];
        var rows = _db.Books.Where(book => numbers.Contains(book.Number));
        var next = new ConnectionArgs(1, (await order.Page(rows, new(First: 1))).PageInfo.EndCursor);

        (await Should.ThrowAsync<InvalidOperationException>(Shelf.Walk(args => order.Page(rows, args), size: 1))).Message.ShouldContain("End the order with a unique key");
        (await Reason(order.PageEach(rows, book => book.IsOut, [true], next))).Message.ShouldContain("End the order with a unique key");
    }

    [Fact]
    public async Task Row_WithExactlyTheKeysOfTheCursorsRow_IsRefusedAsNotUnique()
    {
        var order = s_none.By(book => book.IsOut);
        var one = _db.Books.OrderBy(book => book.Number).First();
        var cursor = (await order.Page(_db.Books.Where(book => book.Number == one.Number), new(First: 1))).PageInfo.EndCursor;

        (await Reason(order.Page(_db.Books, new(1, cursor)))).Message.ShouldContain("End the order with a unique key");
    }

    // SQLite multiplies in double precision, and the product is rounded when it is read: up for one factor, and down for the other.
    [SqliteFact]
    public async Task Key_ThatChangesWhenItIsRead_IsRefused()
    {
        foreach (var (factor, backward) in new[] { (3f, false), (3f, true), (7f, false), (7f, true) })
        {
            var order = s_none.By(book => book.Ratio * factor).By(book => book.Number);

            var alone = await Should.ThrowAsync<InvalidOperationException>(Shelf.Walk(args => order.Page(_db.Books, args), backward: backward));
            var each = await Should.ThrowAsync<InvalidOperationException>(Shelf.Walk(
                args => order.PageEach(_db.Books, book => book.IsOut, [true], args).Then(pages => pages[0]), backward: backward));

            alone.Message.ShouldContain("would skip or repeat rows");
            each.Message.ShouldContain("would skip or repeat rows");
        }
    }

    [Theory]
    [InlineData("Title", "\"a\\u0000b\"", true, false)]
    [InlineData("At", "\"2020-01-01T00:00:00\"", true, false)]
    [InlineData("At", "\"2020-01-01T00:00:00+02:00\"", true, false)]
    [InlineData("At", "\"9999-12-31T23:59:59.9999999Z\"", false, false)]
    [InlineData("Weight", "\"NaN\"", false, true)]
    [InlineData("Colour", "77", false, false)]
    [InlineData("Price", "79228162514264337593543950335", false, false)]
    public async Task Cursor_WithAValueThatTheDriverOrDatabaseRefuses_IsTheClientsError(string column, string json, bool postgresRefuses, bool sqliteRefuses)
    {
        var order = s_none.By(book => EF.Property<object>(book, column)).By(book => book.Number);
        var good = (await order.Page(_db.Books, new(First: 1))).PageInfo.EndCursor;
        var odd = Encode($"keyset:2:[\"books\",{json},1]");
        var isRefused = Database.IsPostgres ? postgresRefuses : sqliteRefuses;

        foreach (var (args, argument) in new (ConnectionArgs, string)[] { (new(3, odd), "after"), (new(null, good, 3, odd), "before") })
        {
            var failures = new[] { await Reason(order.Page(_db.Books, args)), await Reason(order.PageEach(_db.Books, book => book.EditorId, [1], args)) };

            failures.Select(failure => failure is ExecutionError error ? $"{error.Code}: {error.Message}" : failure?.ToString())
                .ShouldAllBe(text => text == (isRefused ? $"INVALID_CURSOR: Argument \"{argument}\" is not a cursor" : null));
        }
    }

    [PostgresFact]
    public async Task Cursor_WithU0000InATransaction_IsTheClientsError()
    {
        await using var transaction = await _db.Database.BeginTransactionAsync();

        var failure = await Reason(s_none.By(book => book.Title).By(book => book.Number).Page(_db.Books, new(3, Encode("keyset:2:[\"books\",\"\\u0000\",1]"))));

        failure.ShouldBeOfType<ExecutionError>().Code.ShouldBe("INVALID_CURSOR");
    }

    [PostgresFact]
    public async Task Failure_OfTheServersOwnValues_IsNotBlamedOnTheCursor()
    {
        var args = new ConnectionArgs(3, s_byNumber.CursorFor(new() { Number = 1 }));
        var nul = "\0";
        var local = new DateTime(2020, 1, 1);

        (await Reason(s_byNumber.Page(_db.Books.Where(book => 1 / (book.Number - 2) > -9), args))).Message.ShouldContain("division by zero");
        (await Reason(s_byNumber.Page(_db.Books.Where(book => book.Title != nul), args))).Message.ShouldStartWith("22021");
        (await Reason(s_byNumber.Page(_db.Books.Where(book => book.At != local), args))).ShouldBeOfType<ArgumentException>();
        (await Reason(s_byNumber.PageEach(_db.Books, book => book.Title, [nul], args))).Message.ShouldStartWith("22021");
    }

    [Fact]
    public async Task Key_ThatTheProviderCannotTranslate_FailsWithItsCause()
    {
        var order = s_none.By(book => book.Title.Normalize());
        var args = new ConnectionArgs(3, order.CursorFor(new()));

        (await Reason(order.Page(_db.Books, args))).Message.ShouldContain("could not be translated");
        (await Reason(order.PageEach(_db.Books, book => book.EditorId, [1], args))).Message.ShouldContain("could not be translated");
    }

    private static async Task<Exception> Reason(Promise page) => await Record.ExceptionAsync(async () => await page);

    private static string Numbers(Connection<Book> page) => Numbers(page.Items);

    private static string Numbers(IEnumerable<Book> books) => string.Join(' ', books.Select(book => book.Number));

    private static string Encode(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    private sealed record Brief(int Number, string Title);
}
