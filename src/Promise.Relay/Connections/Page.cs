namespace Promises.Relay;

/// <summary>The offsets that a set of arguments selects, and whether more lies on either side.</summary>
internal readonly record struct Page(int Start, int Count, bool HasPrevious, bool HasNext)
{
    /// <summary>Selects from the part of a list that is at hand: the offsets from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    public static Page Select(ConnectionArgs args, long start, long end, int totalCount)
    {
        ThrowIfNegative(args);
        if (KeysetCursor.IsOne(args.After) || KeysetCursor.IsOne(args.Before))
        {
            throw ClientErrors.ForeignCursor(KeysetCursor.IsOne(args.After) ? ConnectionField.After : ConnectionField.Before);
        }

        end = Math.Min(end, totalCount);

        // A cursor outside the list drops no edge, yet still bounds the two flags, as in graphql-relay.
        var lowerBound = (Cursor.Decode(args.After) ?? -1) + 1;
        var upperBound = args.Before is null ? totalCount : Cursor.Decode(args.Before) ?? end;
        if (lowerBound <= totalCount)
        {
            start = Math.Max(start, lowerBound);
        }

        if (upperBound >= 0)
        {
            end = Math.Min(end, upperBound);
        }

        if (args.First is { } first)
        {
            end = Math.Min(end, start + first);
        }

        if (args.Last is { } last)
        {
            start = Math.Max(start, end - last);
        }

        return new((int)start, (int)Math.Max(end - start, 0), args.Last is not null && start > lowerBound, args.First is not null && end < upperBound);
    }

    public static void ThrowIfNegative(ConnectionArgs args)
    {
        if (args.First < 0 || args.Last < 0)
        {
            throw ClientErrors.Negative(args.First < 0 ? "first" : "last");
        }
    }
}
