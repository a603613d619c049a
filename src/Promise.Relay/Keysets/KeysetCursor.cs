using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Promises.Relay;

/// <summary>
/// The format of keyset cursors, version 2 of the cursor formats: padded base64 of "keyset:2:" and a JSON array of the order's name
/// and the row's keys. Clients store these, so a change needs a new version.
/// </summary>
internal static class KeysetCursor
{
    private static readonly JsonSerializerOptions s_json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private static readonly HashSet<Type> s_types =
    [
        typeof(string), typeof(bool), typeof(char), typeof(Guid),
        typeof(byte), typeof(sbyte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong),
        typeof(float), typeof(double), typeof(decimal),
        typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(TimeSpan),
    ];

    private static ReadOnlySpan<byte> AnyVersion => "keyset:"u8;

    private static ReadOnlySpan<byte> Prefix => "keyset:2:"u8;

    public static bool CanHold(Type type) => type.IsEnum || s_types.Contains(type);

    public static bool IsOne(string? cursor) => cursor is not null && BytesOf(cursor).StartsWith(Prefix);

    // An enum as its number, whatever converter it names, since its members may be renamed.
    public static string Encode(string order, object?[] keys) => Convert.ToBase64String(
    [
        .. Prefix,
        .. JsonSerializer.SerializeToUtf8Bytes<object?[]>(
            [order, .. keys.Select(key => key is Enum member ? Convert.ChangeType(member, member.GetTypeCode(), CultureInfo.InvariantCulture) : key)], s_json),
    ]);

    /// <summary>The keys in a cursor, or null for none. Throws the client's error, which names the argument, for any other text.</summary>
    public static object?[]? Decode<T>(string? cursor, string argument, string order, SortKey<T>[] keys)
    {
        if (cursor is null)
        {
            return null;
        }

        var bytes = BytesOf(cursor);
        if (!bytes.StartsWith(Prefix))
        {
            throw bytes.StartsWith(AnyVersion) ? ClientErrors.CursorOfUnknownVersion(argument)
                : Encoding.UTF8.GetString(bytes).StartsWith(Cursor.Prefix, StringComparison.Ordinal) ? ClientErrors.ForeignCursor(argument)
                : ClientErrors.MalformedCursor(argument);
        }

        try
        {
            if (JsonSerializer.Deserialize<JsonElement[]>(bytes[Prefix.Length..]) is not [{ ValueKind: JsonValueKind.String } name, .. var values])
            {
                throw ClientErrors.MalformedCursor(argument);
            }

            return name.Deserialize<string>() != order ? throw ClientErrors.ForeignCursor(argument)
                : values.Length != keys.Length ? throw ClientErrors.MalformedCursor(argument)
                : [.. values.Zip(keys, Read)];
        }
        catch (JsonException)
        {
            throw ClientErrors.MalformedCursor(argument);
        }
    }

    private static object? Read<T>(JsonElement value, SortKey<T> key) => value.ValueKind == JsonValueKind.Null
        ? key.IsNullable ? null : throw new JsonException()
        : key.Type.IsEnum
            ? Enum.ToObject(key.Type, value.Deserialize(Enum.GetUnderlyingType(key.Type))!)
            : value.Deserialize(key.Type, s_json);

    // Empty if it is not base64.
    private static ReadOnlySpan<byte> BytesOf(string cursor)
    {
        var bytes = new byte[cursor.Length / 4 * 3];
        return Convert.TryFromBase64String(cursor, bytes, out var length) ? bytes.AsSpan(0, length) : [];
    }
}
