using System.Text;
using System.Text.Json;

namespace Promises.Relay;

/// <summary>
/// The format of keyset cursors, version 2 of the cursor formats: padded base64 of "keyset:2:" and a JSON array of the order's name
/// and the row's keys. Clients store these, so a change needs a new version.
/// </summary>
internal static class KeysetCursor
{
    private const string AnyVersion = "keyset:";
    private const string Prefix = "keyset:2:";

    public static bool IsOne(string? cursor) => cursor is not null && StartsWith(BytesOf(cursor), Prefix);

    public static string Encode(Ordering order, Position position)
    {
        var text = $"{Prefix}[{JsonSerializer.Serialize(order.Name)},{string.Join(',', position.Texts)}]";
        var cursor = Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
        if (cursor.Length > CursorLimit.MaxLength)
        {
            throw new InvalidOperationException(
                $"A row's keys in the order \"{order.Name}\" are too long for a cursor, which has at most {CursorLimit.MaxLength} characters. Sort by the start of a long text.");
        }

        return cursor;
    }

    /// <summary>The place that a cursor holds, or null for no cursor. Throws the client's error, which names the argument, for any other text.</summary>
    public static Position? Decode(Ordering order, string? cursor, string argument)
    {
        if (cursor is null)
        {
            return null;
        }

        CursorLimit.ThrowIfTooLong(cursor, argument);
        var bytes = BytesOf(cursor);
        if (StartsWith(bytes, Prefix))
        {
            return ReadArray(order, bytes[Prefix.Length..], argument);
        }

        if (StartsWith(bytes, AnyVersion))
        {
            throw ClientErrors.CursorOfUnknownVersion(argument);
        }

        throw StartsWith(bytes, OffsetCursor.Prefix) ? ClientErrors.ForeignCursor(argument) : ClientErrors.MalformedCursor(argument);
    }

    private static Position ReadArray(Ordering order, ReadOnlySpan<byte> bytes, string argument)
    {
        var json = new Utf8JsonReader(bytes);
        try
        {
            Expect(ref json, JsonTokenType.StartArray);
            Expect(ref json, JsonTokenType.String);
            if (json.GetString() == order.Name)
            {
                return ReadKeys(ref json, order.Keys);
            }
        }
        catch (Exception)
        {
            // The converter of a user's type may throw anything at text that it did not write.
            throw ClientErrors.MalformedCursor(argument);
        }

        throw ClientErrors.ForeignCursor(argument);
    }

    private static Position ReadKeys(ref Utf8JsonReader json, SortKey[] keys)
    {
        var values = new object?[keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            json.Read();
            values[i] = json.TokenType == JsonTokenType.Null ? null : keys[i].Format.Read(ref json);
        }

        Expect(ref json, JsonTokenType.EndArray);

        // This throws if anything but white space follows the array.
        json.Read();
        return new(keys, values);
    }

    private static void Expect(ref Utf8JsonReader json, JsonTokenType token)
    {
        if (!json.Read() || json.TokenType != token)
        {
            throw new JsonException();
        }
    }

    private static bool StartsWith(ReadOnlySpan<byte> bytes, string prefix) => bytes.Length >= prefix.Length && Ascii.Equals(bytes[..prefix.Length], prefix);

    /// <summary>Empty if the cursor is not base64.</summary>
    private static ReadOnlySpan<byte> BytesOf(string cursor)
    {
        var bytes = new byte[cursor.Length / 4 * 3];
        return Convert.TryFromBase64String(cursor, bytes, out var length) ? bytes.AsSpan(0, length) : [];
    }
}
