using System.Globalization;
using GraphQL.Types.Relay.DataObjects;
using Microsoft.EntityFrameworkCore;

namespace Promises.Relay.Tests.Shelves;

#nullable enable

/// <summary>A typed id with no operators, no order and no JSON converter.</summary>
public readonly record struct BookId(long Value);

/// <summary>A typed id that shows nothing to System.Text.Json, and has no Equals.</summary>
public sealed class Isbn(string text)
{
    public override string ToString() => text;
}

public readonly record struct Edition(int Major, int Minor);

public sealed class Editor
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    public int Rank { get; set; }
}

public sealed class Cover
{
    public int Id { get; set; }

    public int Width { get; set; }
}

public sealed class Review
{
    public int Id { get; set; }
}

public sealed class Place
{
    public int Floor { get; set; }
}

public sealed class Book
{
    public BookId Id { get; set; }

    public int Number { get; set; }

    public string Title { get; set; } = "";

    /// <summary>Its column ignores case.</summary>
    public string? Genre { get; set; }

    /// <summary>Its column is nullable, against the annotation.</summary>
    public string Blurb { get; set; } = null!;

    public int? Score { get; set; }

    public bool IsOut { get; set; }

    /// <summary>Is stored by name, so the database sorts Blue first.</summary>
    public Colour Colour { get; set; }

    public float Ratio { get; set; }

    public double Weight { get; set; }

    public decimal Price { get; set; }

    public DateTime At { get; set; }

    public byte[] Hash { get; set; } = [];

    public Isbn Isbn { get; set; } = new("");

    public Edition Edition { get; set; }

    public Place Place { get; set; } = new();

    public int? EditorId { get; set; }

    public Editor? Editor { get; set; }

    /// <summary>Is optional, against the annotation: the foreign key is the cover's.</summary>
    public Cover Cover { get; set; } = null!;

    public List<Review> Reviews { get; set; } = [];
}

public sealed class ShelfDb(DbContextOptions<ShelfDb> options) : DbContext(options)
{
    public DbSet<Book> Books => Set<Book>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var book = modelBuilder.Entity<Book>();
        book.Property(each => each.Id).HasConversion(id => id.Value, value => new(value));
        book.Property(each => each.Isbn).HasConversion(isbn => isbn.ToString(), text => new(text));
        book.Property(each => each.Edition).HasConversion(edition => (edition.Major * 10) + edition.Minor, number => new(number / 10, number % 10));
        book.Property(each => each.Colour).HasConversion<string>();
        book.Property(each => each.Title).HasMaxLength(50);
        book.Property(each => each.Blurb).IsRequired(false);
        book.Property(each => each.Genre).UseCollation("nocase");
        book.Property<int>("Shadow");
        book.OwnsOne(each => each.Place);
        book.HasOne(each => each.Cover).WithOne().HasForeignKey<Cover>("BookId");
        if (Database.IsNpgsql())
        {
            modelBuilder.HasCollation("nocase", locale: "und-u-ks-level2", provider: "icu", deterministic: false);
        }
    }
}

/// <summary>Forty books with keys of every kind, many ties and many nulls. A test that changes them does so in a transaction.</summary>
public sealed class Shelf : IDisposable
{
    public Shelf()
    {
        var random = new Random(7);
        Editor[] editors = [.. Enumerable.Range(1, 3).Select(id => new Editor { Id = id, Name = $"e{id % 2}", Rank = 2 - id })];
        using var db = Open();
        foreach (var number in Enumerable.Range(1, 40))
        {
            var book = new Book
            {
                Id = new(41 - number),
                Number = number,
                Title = Any("İzmir", "izmir", "Irmak", "Éclair", "zebra", "Zulu", "a b", ""),
                Genre = Any("crime", "Crime", "CRIME", "verse", "Verse", null),
                Blurb = Any("x", "y", null)!,
                Score = Any<int?>(-1, 0, 1, null),
                IsOut = Any(true, false),
                Colour = Any(Enum.GetValues<Colour>()),
                Ratio = Any(0.1f, 0.7f, 1.3f),
                Weight = Any(0.1, 0.1 + 0.2, double.PositiveInfinity),
                Price = Any(9.5m, 10m, 100.25m),
                At = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMicroseconds(random.Next(3)),
                Hash = Any<byte[]>([], [0], [1, 2], [255]),
                Isbn = new(random.Next(4).ToString(CultureInfo.InvariantCulture)),
                Edition = new(random.Next(2), random.Next(2)),
                Place = new() { Floor = random.Next(3) },
                Editor = number % 4 == 0 ? null : Any(editors),
                Cover = number % 3 == 0 ? null! : new() { Width = random.Next(3) },
                Reviews = [.. Enumerable.Range(0, random.Next(4)).Select(_ => new Review())],
            };
            db.Add(book).Property("Shadow").CurrentValue = random.Next(4);
        }

        db.SaveChanges();

        TValue Any<TValue>(params TValue[] values) => values[random.Next(values.Length)];
    }

    public Database Database { get; } = new(database => new ShelfDb(database.OptionsFor<ShelfDb>()));

    /// <summary>Follows the cursors from one end of a connection to the other.</summary>
    public static async Task<List<T>> Walk<T>(Func<ConnectionArgs, Promise<Connection<T>>> page, int size = 7, bool backward = false)
    {
        var rows = new List<T>();
        string? cursor = null;
        for (var hasMore = true; hasMore;)
        {
            var next = await page(backward ? new(Last: size, Before: cursor) : new(First: size, After: cursor));
            rows.InsertRange(backward ? 0 : rows.Count, next.Items!);
            rows.Count.ShouldBeLessThan(200, "the pages go round in a circle");
            cursor = backward ? next.PageInfo!.StartCursor : next.PageInfo!.EndCursor;
            hasMore = backward ? next.PageInfo.HasPreviousPage : next.PageInfo.HasNextPage;
        }

        return rows;
    }

    public ShelfDb Open() => new(Database.OptionsFor<ShelfDb>());

    public void Dispose() => Database.Dispose();
}
