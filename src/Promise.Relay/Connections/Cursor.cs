using System.Globalization;
using System.Text;

namespace Promises.Relay;

/// <summary>The format of offset cursors, version 1 of the cursor formats: padded base64 of "arrayconnection:" and a decimal offset. Clients store these, so it never changes.</summary>
internal static class Cursor
{
    public const string Prefix = "arrayconnection:";

    // Past the end of every list, and far from overflow.
    private const long Huge = 1L << 40;

    public static string Encode(int offset) =>
        Convert.ToBase64String(Encoding.UTF8.GetBytes(Prefix + offset.ToString(CultureInfo.InvariantCulture)));

    /// <summary>The offset, which may lie outside any list, or null if there is none.</summary>
    /// <remarks>As lenient as graphql-relay: the prefix is skipped unread, and whatever follows the digits is ignored.</remarks>
    public static long? Decode(string? cursor)
    {
        if (cursor is null || KeysetCursor.IsOne(cursor) || FromBase64(cursor) is not { } text || text.Length <= Prefix.Length)
        {
            return null;
        }

        var number = text.AsSpan(Prefix.Length).TrimStart();
        var sign = number is ['-', ..] ? -1 : 1;
        number = number is ['-' or '+', ..] ? number[1..] : number;

        long? offset = null;
        for (var i = 0; i < number.Length && char.IsAsciiDigit(number[i]); i++)
        {
            offset = Math.Min(((offset ?? 0) * 10) + (number[i] - '0'), Huge);
        }

        return sign * offset;
    }

    private static string? FromBase64(string text)
    {
        // Convert skips white space and refuses padding before the end; graphql-relay does the opposite.
        var bytes = new byte[text.Length / 4 * 3];
        var length = bytes.Length - (text.Length - text.AsSpan().TrimEnd('=').Length);
        return length >= 0 && !text.Any(char.IsWhiteSpace) && Convert.TryFromBase64String(text.Replace('=', 'A'), bytes, out _)
            ? Encoding.UTF8.GetString(bytes, 0, length)
            : null;
    }
}
