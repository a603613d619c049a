using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>The name and keys of an order, whatever the type of its rows. <see cref="KeysetOrder{T}"/> is its public face.</summary>
internal sealed record Ordering(string Name, SortKey[] Keys)
{
    /// <summary>This order for the rows of one query. See <see cref="SortKey.For"/>.</summary>
    public Ordering For(Expression query) => this with { Keys = Array.ConvertAll(Keys, key => key.For(query)) };

    /// <summary>The place of a row, with its keys worked out in .NET.</summary>
    public Position PositionOf(object? row) => new(Keys, Array.ConvertAll(Keys, key => key.Read(row)));

    public InvalidOperationException NotUnique() =>
        new($"Two rows have the same keys in the order \"{Name}\", so paging would skip one. End the order with a unique key.");

    public InvalidOperationException NotExact(params IEnumerable<SortKey> suspects) => new(
        $"The database does not find the key {string.Join(" or ", suspects)} equal to the value that it gave for it, so paging in the order \"{Name}\" "
        + "would skip or repeat rows. The value changes when it is read, as a float that was computed in double precision does. Give the key a type that holds it exactly.");
}
