using System.Globalization;
using System.Text;
using System.Text.Unicode;
using GraphQL;

namespace Promises.Relay;

/// <summary>An id that is unique in a whole schema. Clients see it as padded base64 of the UTF-8 of "Type:Id", a format that never changes.</summary>
/// <param name="Type">The name of the object's type.</param>
/// <param name="Id">The object's id among those of its type.</param>
/// <remarks>
/// An argument, input field or result of this type is an <c>ID</c>. The text is encoded, not secret or signed: a client can read one, and make one up.
/// </remarks>
/// <exception cref="ArgumentException">A part is null or holds half a surrogate pair, or the type is empty or holds a colon.</exception>
public readonly record struct GlobalId(string Type, string Id)
{
    /// <summary>The name of the object's type.</summary>
    /// <exception cref="ArgumentException">The value is null or empty, or holds a colon or half a surrogate pair.</exception>
    public string Type { get; init => field = CheckType(value, nameof(Type)); } = CheckType(Type, nameof(Type));

    /// <summary>The object's id among those of its type. It may be empty, and may hold colons.</summary>
    /// <exception cref="ArgumentException">The value is null, or holds half a surrogate pair.</exception>
    public string Id { get; init => field = CheckText(value, nameof(Id)); } = CheckText(Id, nameof(Id));

    /// <summary>The id of an object whose key is an <see cref="int"/>, a <see cref="long"/> or a <see cref="Guid"/>, as <c>GlobalIdField</c> writes it.</summary>
    /// <exception cref="ArgumentException"><paramref name="type"/> is null or empty, or holds a colon.</exception>
    public static GlobalId From<TKey>(string type, TKey key)
        where TKey : struct, IParsable<TKey>, IFormattable => new(type, key.ToString(null, CultureInfo.InvariantCulture));

    /// <summary>Reads the text that <see cref="ToString"/> gives.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="FormatException"><paramref name="text"/> is not the text of any global id.</exception>
    public static GlobalId Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TryParse(text, out var id) ? id : throw new FormatException("A global id is padded base64 of the UTF-8 of \"Type:Id\", and this text is not.");
    }

    /// <summary>Reads the text that <see cref="ToString"/> gives, and returns false for any other, null included.</summary>
    public static bool TryParse(string? text, out GlobalId id)
    {
        id = default;
        var buffer = new byte[(text?.Length ?? 0) / 4 * 3];
        if (text is null || !Convert.TryFromBase64String(text, buffer, out var length))
        {
            return false;
        }

        // Convert lets white space and stray bits through, and an object must not answer to several ids.
        var bytes = buffer.AsSpan(0, length);
        var colon = bytes.IndexOf((byte)':');
        if (colon < 1 || !Utf8.IsValid(bytes) || Convert.ToBase64String(bytes) != text)
        {
            return false;
        }

        id = new(Encoding.UTF8.GetString(bytes[..colon]), Encoding.UTF8.GetString(bytes[(colon + 1)..]));
        return true;
    }

    /// <summary>Checks that this is an id of a type, and gives its key as an <see cref="int"/>, a <see cref="long"/> or a <see cref="Guid"/>.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="type"/> is null.</exception>
    /// <exception cref="ExecutionError">The id is of another type, or has no such key. The message is meant for the client, and the code is <c>INVALID_ID</c>.</exception>
    public TKey GetKey<TKey>(string type)
        where TKey : struct, IParsable<TKey>, IFormattable
    {
        if (TryGetKey(type, out TKey key))
        {
            return key;
        }

        throw Type == type ? ClientErrors.IdWithBadKey(type) : ClientErrors.IdOfOtherType(type);
    }

    /// <summary>As <see cref="GetKey"/>, but returns false where that throws for the id.</summary>
    /// <remarks>A key has one spelling, that of <see cref="From"/>: "007" and "+7" are not 7.</remarks>
    /// <exception cref="ArgumentNullException"><paramref name="type"/> is null.</exception>
    public bool TryGetKey<TKey>(string type, out TKey key)
        where TKey : struct, IParsable<TKey>, IFormattable
    {
        ArgumentNullException.ThrowIfNull(type);
        if (Type == type && TKey.TryParse(Id, CultureInfo.InvariantCulture, out key) && key.ToString(null, CultureInfo.InvariantCulture) == Id)
        {
            return true;
        }

        key = default;
        return false;
    }

    /// <summary>The text that clients see.</summary>
    public override string ToString() => Convert.ToBase64String(Encoding.UTF8.GetBytes($"{Type}:{Id}"));

    internal static string CheckType(string type, string paramName)
    {
        CheckText(type, paramName);
        if (type.Length == 0 || type.Contains(':'))
        {
            throw new ArgumentException("The type of a global id must not be empty or hold a colon, or the id could not be read back.", paramName);
        }

        return type;
    }

    private static string CheckText(string text, string paramName)
    {
        ArgumentNullException.ThrowIfNull(text, paramName);
        if (Surrogates.HasHalfAPair(text))
        {
            throw new ArgumentException("A global id cannot hold half a surrogate pair, which UTF-8 would lose.", paramName);
        }

        return text;
    }
}
