using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay;

/// <summary>
/// A client's arguments, checked and decoded. It tells a pager what to read, and makes the page from what was read.
/// The pagers are <see cref="QueryPager{T}"/>, <see cref="ParentPager{T, TParent}"/>, <see cref="ListPager{T}"/> and <see cref="CallbackPager{T}"/>.
/// </summary>
internal sealed class PageRequest
{
    private readonly ConnectionArgs _args;

    /// <exception cref="GraphQL.ExecutionError">A size is negative, or a cursor is not one of this order.</exception>
    public PageRequest(Ordering order, ConnectionArgs args)
    {
        args.ThrowIfNegative();
        _args = args;
        Order = order;
        After = KeysetCursor.Decode(order, args.After, ConnectionField.After);
        Before = KeysetCursor.Decode(order, args.Before, ConnectionField.Before);
    }

    public Ordering Order { get; }

    public Position? After { get; }

    public Position? Before { get; }

    /// <summary>Whether the rows between the cursors are read from their end.</summary>
    public bool Backward => _args is { First: null, Last: not null };

    /// <summary>The cursor where reading starts.</summary>
    public Position? Start => Backward ? Before : After;

    /// <summary>The cursor where reading stops.</summary>
    public Position? End => Backward ? After : Before;

    /// <summary>How many rows to read; null for all. One row more than the page tells whether another page follows.</summary>
    public int? Limit => (_args.First ?? _args.Last) switch
    {
        // No list holds so many rows, and to add to the number would overflow.
        null or >= int.MaxValue - 1 => null,
        var size => size + 1,
    };

    /// <summary>Whether <c>hasPreviousPage</c> must say if a row lies at or before <see cref="After"/>. With <c>last</c>, the size decides it.</summary>
    public bool AsksForEarlier => _args is { Last: null, After: not null };

    /// <summary>Whether <c>hasNextPage</c> must say if a row lies at or after <see cref="Before"/>. With <c>first</c>, the size decides it.</summary>
    public bool AsksForLater => _args is { First: null, Before: not null };

    /// <param name="rows">The rows between the cursors, in the direction of reading.</param>
    /// <param name="hasEarlier">Whether a row lies at or before the cursor "after". Pass false unless <see cref="AsksForEarlier"/>.</param>
    /// <param name="hasLater">Whether a row lies at or past the cursor "before". Pass false unless <see cref="AsksForLater"/>.</param>
    public Connection<T> PageOf<T>(IEnumerable<PlacedRow<T>> rows, bool hasEarlier, bool hasLater)
    {
        var page = rows.Take(Limit ?? int.MaxValue).ToList();
        ThrowIfAnyTie(page);
        if (Backward)
        {
            page.Reverse();
        }

        if (_args.First is { } first && page.Count > first)
        {
            page.RemoveRange(first, page.Count - first);
            hasLater = true;
        }

        if (_args.Last is { } last && page.Count > last)
        {
            page.RemoveRange(0, page.Count - last);
            hasEarlier = true;
        }

        var edges = page.ConvertAll(each => new Edge<T> { Cursor = KeysetCursor.Encode(Order, each.Position), Node = each.Row });
        return Connections.Of(edges, hasEarlier, hasLater);
    }

    private void ThrowIfAnyTie<T>(List<PlacedRow<T>> rows)
    {
        for (var i = 1; i < rows.Count; i++)
        {
            if (rows[i].Position.IsSameAs(rows[i - 1].Position))
            {
                throw Order.NotUnique();
            }
        }
    }
}
