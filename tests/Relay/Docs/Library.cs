using GraphQL.Types.Relay;

namespace Promises.Relay.Tests.Docs;

// begin-snippet: relay-first-types
public sealed record Book(string Id, string Title);

public sealed class BookType : ObjectGraphType<Book>
{
    public BookType()
    {
        Interface<NodeInterface>();
        this.GlobalIdField(context => context.Source.Id);
        Field(book => book.Title);
    }
}

public sealed class LibraryQuery : ObjectGraphType
{
    public LibraryQuery()
    {
        Field<ConnectionType<BookType>>("books")
            .ResolveConnection((context, args) => Connections.FromPromisedList(LoadBooks(), args));

        this.NodeField((context, id) => id.Type == "Book"
            ? LoadBooks().Then(books => books.FirstOrDefault(book => book.Id == id.Id))
            : null);
    }

    private static Promise<Book[]> LoadBooks() =>
        Promise.Resolve(new Book[] { new("1", "Emma"), new("2", "Ulysses"), new("3", "Beloved") });
}
// end-snippet
