using System.Globalization;
using System.Text;

namespace Promises.Relay;

/// <summary>The format of offset cursors, version 1 of the cursor formats: padded base64 of "arrayconnection:" and a decimal offset. Clients store these, so it never changes.</summary>
internal static class OffsetCursor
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
        if (cursor is null || cursor.Length > CursorLimit.MaxLength || KeysetCursor.IsOne(cursor))
        {
            return null;
        }

        var text = FromBase64(cursor);
        return text?.Length > Prefix.Length ? LeadingNumber(text.AsSpan(Prefix.Length).TrimStart()) : null;
    }

    /// <summary>Reads a number as JavaScript's parseInt does. Null if there are no digits.</summary>
    private static long? LeadingNumber(ReadOnlySpan<char> text)
    {
        var sign = text is ['-', ..] ? -1 : 1;
        var digits = text is ['-' or '+', ..] ? text[1..] : text;

        long? number = null;
        for (var i = 0; i < digits.Length && char.IsAsciiDigit(digits[i]); i++)
        {
            number = Math.Min(((number ?? 0) * 10) + (digits[i] - '0'), Huge);
        }

        return sign * number;
    }

    /// <summary>Decodes as graphql-relay does, which refuses white space and reads padding before the end as zeros. Convert does the opposite.</summary>
    private static string? FromBase64(string text)
    {
        var bytes = new byte[text.Length / 4 * 3];
        var padding = text.Length - text.AsSpan().TrimEnd('=').Length;
        if (padding > bytes.Length || text.Any(char.IsWhiteSpace))
        {
            return null;
        }

        var isBase64 = Convert.TryFromBase64String(text.Replace('=', 'A'), bytes, out _);
        return isBase64 ? Encoding.UTF8.GetString(bytes, 0, bytes.Length - padding) : null;
    }
}
