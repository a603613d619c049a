using System.Data.Common;

namespace Promises.Relay;

/// <summary>A row at or beyond a cursor, and how many of its leading keys the database finds equal to the cursor's.</summary>
internal readonly record struct Neighbour(int SharedKeys, Position Position);

/// <summary>Finds what only a database can show about a cursor: that paging from it would not be exact, or that it holds a value which no row can have.</summary>
internal static class CursorChecks
{
    private const string DataException = "22";
    private const string CharacterNotInRepertoire = "22021";

    /// <summary>Checks the rows that the database puts between the cursors. The row of a cursor is among them only if its key changed when it was read.</summary>
    public static void CheckBetween<T>(PageRequest request, List<PlacedRow<T>> rows)
    {
        if (rows.Any(row => row.Position.IsSameAs(request.After) || row.Position.IsSameAs(request.Before)))
        {
            throw request.Order.NotExact(request.Order.Keys);
        }
    }

    /// <summary>Checks the nearest rows at or beyond a cursor.</summary>
    public static void CheckNeighbours(Ordering order, Position cursor, List<Neighbour> neighbours)
    {
        if (neighbours.Count(each => each.SharedKeys == order.Keys.Length) > 1)
        {
            throw order.NotUnique();
        }

        foreach (var (sharedKeys, position) in neighbours)
        {
            if (position.SharedKeys(cursor) > sharedKeys)
            {
                throw order.NotExact(order.Keys[sharedKeys]);
            }
        }
    }

    /// <summary>Given the failure of a page, throws the client's error if a value in a cursor caused it.</summary>
    /// <remarks>Each driver refuses other values, with exceptions that have other causes too. So the cursor is tried alone, in a statement that reads no row.</remarks>
    public static async Promise ThrowIfCursorCaused(Exception failure, PageRequest request, KeyedQuery rows, StatementRunner runner)
    {
        var sqlState = (failure as DbException)?.SqlState;
        var mayBeAboutAValue = failure is DbException ? sqlState?.StartsWith(DataException, StringComparison.Ordinal) == true : failure is not OperationCanceledException;
        if (!mayBeAboutAValue)
        {
            return;
        }

        foreach (var (cursor, argument) in new[] { (request.After, ConnectionField.After), (request.Before, ConnectionField.Before) })
        {
            if (cursor is null)
            {
                continue;
            }

            // This failure aborts a transaction of PostgreSQL, after which nothing could be tried.
            var isRefusedText = sqlState == CharacterNotInRepertoire && cursor.Texts.Any(text => text.Contains(@"\u0000", StringComparison.Ordinal));
            if (isRefusedText || await FailsOnlyWith(cursor))
            {
                throw ClientErrors.MalformedCursor(argument);
            }
        }

        async Promise<bool> FailsOnlyWith(Position cursor)
        {
            if (await FailureOf(rows) is not null)
            {
                return false;
            }

            var withCursor = await FailureOf(rows.Where(new Direction(rows.Keys, Backward: false).At(cursor)));
            return withCursor?.Message == failure.Message;
        }

        async Promise<Exception?> FailureOf(KeyedQuery query)
        {
            try
            {
                await runner.TryRead(query.Sort(new(query.Keys, Backward: false)).Take(0).SelectWithKeys());
                return null;
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                return error;
            }
        }
    }
}
