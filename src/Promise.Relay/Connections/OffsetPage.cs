namespace Promises.Relay;

/// <summary>The offsets that a set of arguments selects from a list, and whether more lies on either side. It follows graphql-relay in every odd case.</summary>
internal readonly record struct OffsetPage(int Start, int Count, bool HasPrevious, bool HasNext)
{
    /// <summary>Selects from the part of a list that is at hand: the offsets from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    public static OffsetPage Select(ConnectionArgs args, long start, long end, int totalCount)
    {
        args.ThrowIfNegative();
        ThrowIfRefused(args.After, ConnectionField.After);
        ThrowIfRefused(args.Before, ConnectionField.Before);
        end = Math.Min(end, totalCount);

        // A cursor outside the list drops no edge, yet still bounds the two flags, as in graphql-relay.
        var lowerBound = (OffsetCursor.Decode(args.After) ?? -1) + 1;
        var upperBound = args.Before is null ? totalCount : OffsetCursor.Decode(args.Before) ?? end;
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

        var hasPrevious = args.Last is not null && start > lowerBound;
        var hasNext = args.First is not null && end < upperBound;
        return new((int)start, (int)Math.Max(end - start, 0), hasPrevious, hasNext);
    }

    /// <summary>Any other text that is no offset cursor just drops no edge.</summary>
    private static void ThrowIfRefused(string? cursor, string argument)
    {
        CursorLimit.ThrowIfTooLong(cursor, argument);
        if (KeysetCursor.IsOne(cursor))
        {
            throw ClientErrors.ForeignCursor(argument);
        }
    }
}
