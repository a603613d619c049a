using System.Linq.Expressions;
using GraphQL.Types.Relay.DataObjects;
using Microsoft.EntityFrameworkCore;
using Promises.Relay.Tests.Shelves;

namespace Promises.Relay.Tests;

/// <summary>Pages in seeded random orders, against the Relay specification's algorithm run on the whole list as the database sorts it.</summary>
[DatabaseTests]
public sealed class RandomOrderTests(Shelf shelf) : IClassFixture<Shelf>
{
    private static readonly Key[] s_keys =
    [
        Key.Of(book => book.Title),
        Key.Of(book => book.Genre),
        Key.Of(book => book.Blurb),
        Key.Of(book => book.Score),
        Key.Of(book => book.IsOut),
        Key.Of(book => book.Colour),
        Key.Of(book => book.Ratio),
        Key.Of(book => book.Weight),
        Key.Of(book => book.Price),
        Key.Of(book => book.At),
        Key.Of(book => book.Hash),
        Key.Of(book => book.Isbn),
        Key.Of(book => book.Edition),
        Key.Of(book => book.Place.Floor),
        Key.Of(book => book.Editor!.Rank),
        Key.Of(book => book.Editor!.Name),
        Key.Of(book => book.Cover.Width),
        Key.Of(book => book.Reviews.Count),
        Key.Of(book => book.Score > 0),
        Key.Of(book => book.Score + book.Editor!.Rank),
        Key.Of(book => book.Blurb ?? book.Title),
        Key.Of(book => EF.Property<int>(book, "Shadow")),
#pragma warning disable CA1304, CA1311 // The database lowers the text, and EF Core translates no other overload for SQLite.
        Key.Of(book => book.Title.ToLower()),
#pragma warning restore CA1304, CA1311
    ];

    /// <summary>Enough orders to use every key. PROMISE_TEST_ORDERS asks for more.</summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("PROMISE_TEST_ORDERS"), out var count) ? count : (s_keys.Length + 1) / 2)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Pages_InARandomOrder_AreThoseOfTheWholeList(int seed)
    {
        var random = new Random(seed);
        using var db = shelf.Open();
        Key[] keys =
        [
            s_keys[seed * 2 % s_keys.Length],
            s_keys[((seed * 2) + 1) % s_keys.Length],
            .. random.GetItems(s_keys, random.Next(4) == 0 ? 1 : 0),
            seed % 2 == 0 ? Key.Of(book => book.Id) : Key.Of(book => book.Number),
        ];
        random.Shuffle(keys.AsSpan(..^1));
        var order = new KeysetOrder<Book>("random");
        var sorted = db.Books.OrderBy(book => 0);
        foreach (var key in keys)
        {
            var ascends = random.Next(2) == 0;
            order = key.AddTo(order, ascends);
            sorted = key.AddTo(sorted, ascends);
        }

        var all = await sorted.ToListAsync();
        var cursors = (await order.Page(db.Books, default)).Edges.ToDictionary(edge => edge.Node.Number, edge => edge.Cursor);
        var names = string.Join(", ", keys.Select(key => key.Selector.Body));
        cursors.Keys.ShouldBe(all.Select(book => book.Number), names);

        // The cursors of the missing rows stand for rows that have been deleted.
        var rows = db.Books.Where(book => book.Number % 5 != 0);
        var kept = all.FindAll(book => book.Number % 5 != 0);
        var walked = await Shelf.Walk(args => order.Page(rows, args), random.Next(3, 12), backward: random.Next(2) == 0);
        walked.Select(book => book.Number).ShouldBe(kept.Select(book => book.Number), names);

        for (var round = 0; round < 2; round++)
        {
            var after = Maybe(0, 30);
            var before = Maybe(Math.Max(0, (after ?? 0) - 3), 40);
            var args = new ConnectionArgs(Maybe(0, 9), CursorAt(after), Maybe(0, 9), CursorAt(before));
            Describe(await order.Page(rows, args)).ShouldBe(Expected(kept), $"{names}: {args}");
            if (round == 0)
            {
                int?[] editors = [2, null, 1, 2, 7, 8, 9, 10, 11];
                shelf.Database.Statements.Texts.Clear();
                var pages = await order.PageEach(rows, book => book.EditorId, editors, args);
                pages.Select(Describe).ShouldBe(editors.Select(editor => Expected(kept.FindAll(book => book.EditorId == editor))), $"each, {names}: {args}");

                // The parents were read together, and on PostgreSQL by seeking.
                var statement = shelf.Database.Statements.Texts.First();
                (statement.Contains("unnest("), statement.Contains("ROW_NUMBER")).ShouldBe((Database.IsPostgres, !Database.IsPostgres), $"{names}: {args}");
            }

            string Expected(List<Book> books)
            {
                var places = books.ConvertAll(all.IndexOf);
                var between = places.FindAll(place => !(place <= after) && !(place >= before));
                var head = between.Take(args.First ?? int.MaxValue).ToList();
                var hasPrevious = args.Last is null ? places.Any(place => place <= after) : head.Count > args.Last;
                var hasNext = args.First is null ? places.Any(place => place >= before) : between.Count > args.First;
                return $"{hasPrevious} [{string.Join(' ', head.TakeLast(args.Last ?? int.MaxValue).Select(CursorOf))}] {hasNext}";
            }
        }

        int? Maybe(int low, int high) => random.Next(3) == 0 ? null : random.Next(low, high);

        string CursorAt(int? place) => place is { } index ? cursors[all[index].Number] : null;

        string CursorOf(int place) => $"{all[place].Number}:{CursorAt(place)}";
    }

    private static string Describe(Connection<Book> page) =>
        $"{page.PageInfo.HasPreviousPage} [{string.Join(' ', page.Edges.Select(edge => $"{edge.Node.Number}:{edge.Cursor}"))}] {page.PageInfo.HasNextPage}";

    private sealed record Key(LambdaExpression Selector, Func<KeysetOrder<Book>, bool, KeysetOrder<Book>> Add)
    {
        public static Key Of<TKey>(Expression<Func<Book, TKey>> key) => new(key, (order, ascends) => ascends ? order.By(key) : order.ByDescending(key));

        public KeysetOrder<Book> AddTo(KeysetOrder<Book> order, bool ascends) => Add(order, ascends);

        /// <summary>Sorts by whether the key has a value, and then by the key.</summary>
        public IOrderedQueryable<Book> AddTo(IOrderedQueryable<Book> books, bool ascends)
        {
            var boxed = Expression.Convert(Selector.Body, typeof(object));
            var hasValue = Expression.Lambda<Func<Book, bool>>(Expression.NotEqual(boxed, Expression.Constant(null)), Selector.Parameters);
            var value = Expression.Lambda<Func<Book, object>>(boxed, Selector.Parameters);
            return ascends ? books.ThenBy(hasValue).ThenBy(value) : books.ThenByDescending(hasValue).ThenByDescending(value);
        }
    }
}
