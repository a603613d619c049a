using System.Collections;
using System.Linq.Expressions;
using GraphQL.Types.Relay.DataObjects;
using Promises.Relay.Tests.Shelves;

namespace Promises.Relay.Tests;

/// <summary>Pages from a list, from a callback, and from a LINQ provider that is not EF Core.</summary>
public class OtherSourceTests
{
    private static readonly KeysetOrder<Book> s_none = new("books");

    [Fact]
    public async Task Callback_WithAnyCursorsAndSizes_GivesThePageOfTheList()
    {
        var order = s_none.By(book => book.Number);
        int?[] places = [null, 1, 2, 3, 4, 5];
        int?[] sizes = [null, 0, 1, 3];
        var everyCase = from after in places from before in places from first in sizes from last in sizes select new ConnectionArgs(first, Cursor(after), last, Cursor(before));

        foreach (var books in new List<Book>[] { [], [new() { Number = 2 }, new() { Number = 4 }] })
        {
            foreach (var args in everyCase)
            {
                Describe(await order.Page(range => Promise.Resolve(Fetch(books, range)), args)).ShouldBe(Describe(await order.Page(books.AsQueryable(), args)), $"{args}");
            }
        }

        string Cursor(int? number) => number is null ? null : order.CursorFor(new() { Number = number.Value });
    }

    [Fact]
    public async Task List_ByAnOptionalMemberAndATypedId_PutsNullFirst()
    {
        var books = Enumerable.Range(1, 6).Select(number => new Book { Id = new(-number), Number = number, Editor = number % 2 == 0 ? null : new() }).AsQueryable();

        var walked = await Shelf.Walk(args => Connections.FromQuery(books.OrderBy(book => book.Editor!.Rank).ThenBy(book => book.Id).Select(book => book.Number), args), size: 2);

        walked.ShouldBe([6, 4, 2, 5, 3, 1]);
    }

    [Fact]
    public async Task List_WithKeysThatDifferButTie_IsRefused()
    {
        var books = new Book[] { new() { Price = 1.5m }, new() { Price = 1.50m } }.AsQueryable();

        (await Should.ThrowAsync<InvalidOperationException>(s_none.By(book => book.Price).Page(books, new(1)).AsTask())).Message.ShouldContain("unique key");
    }

    [Fact]
    public async Task Provider_WithNoUnionAndNoAsyncReading_GivesThePagesOfTheList()
    {
        var books = Enumerable.Range(1, 9).Select(number => new Book { Number = number, Title = $"t{number % 2}", IsOut = number > 4 }).AsQueryable();
        var plain = new PlainQuery<Book>(books.Provider, books.Expression);
        var order = s_none.ByDescending(book => book.Title).By(book => book.Number);
        var cursors = books.Select(order.CursorFor).ToList();

        foreach (var args in new ConnectionArgs[] { new(2, cursors[2]), new(null, cursors[2], 3, cursors[5]), new(null, cursors[6], null, cursors[3]) })
        {
            Describe(await order.Page(plain, args)).ShouldBe(Describe(await order.Page(books, args)));
            (await order.PageEach(plain, book => book.IsOut, [true, false], args)).Select(Describe)
                .ShouldBe((await order.PageEach(books, book => book.IsOut, [true, false], args)).Select(Describe));
        }
    }

    internal static IEnumerable<Book> Fetch(List<Book> books, KeysetRange range) => books
        .Where(book => !(book.Number <= (int?)range.After?[0]) && !(book.Number >= (int?)range.Before?[0]))
        .OrderBy(book => range.Backward ? -book.Number : book.Number);

    private static string Describe(Connection<Book> page) =>
        $"{page.PageInfo.HasPreviousPage} [{string.Join(' ', page.Items.Select(book => book.Number))}] {page.PageInfo.HasNextPage}";

    private sealed class PlainQuery<T>(IQueryProvider inner, Expression expression) : IQueryable<T>, IQueryProvider
    {
        public Type ElementType => typeof(T);

        public Expression Expression => expression;

        public IQueryProvider Provider => this;

        public IQueryable<TElement> CreateQuery<TElement>(Expression expression) =>
            expression is MethodCallExpression { Method.Name: "Concat" } ? throw new NotSupportedException() : new PlainQuery<TElement>(inner, expression);

        public IQueryable CreateQuery(Expression expression) => throw new NotSupportedException();

        public TResult Execute<TResult>(Expression expression) => throw new NotSupportedException();

        public object Execute(Expression expression) => throw new NotSupportedException();

        public IEnumerator<T> GetEnumerator() => inner.CreateQuery<T>(expression).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
