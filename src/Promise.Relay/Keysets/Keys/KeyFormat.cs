using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Promises.Relay;

/// <summary>How a cursor holds the values of one type of key, as JSON. Clients store cursors, so what is written for a type never changes.</summary>
internal abstract class KeyFormat
{
    private static readonly JsonSerializerOptions s_json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals, IncludeFields = true };

    private static readonly HashSet<Type> s_plainTypes =
    [
        typeof(string), typeof(bool), typeof(char), typeof(Guid), typeof(byte[]),
        typeof(byte), typeof(sbyte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong),
        typeof(float), typeof(double), typeof(decimal),
        typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(TimeSpan),
    ];

    /// <summary>The format for a type that is not <see cref="Nullable{T}"/>, or null if a cursor cannot hold it.</summary>
    public static KeyFormat? For(Type type)
    {
        if (ForSimple(type) is { } simple)
        {
            return simple;
        }

        if (FieldsOf(type) is [var field] && !type.IsAbstract && ForSimple(field.FieldType) is { } inner)
        {
            return new Wrapper(type, field, inner);
        }

        // Any other class may be an entity, and its cursor would show all of it to the client.
        return type.IsValueType || type.IsDefined(typeof(JsonConverterAttribute)) ? new Custom(type) : null;
    }

    /// <param name="value">The value to write.</param>
    /// <param name="key">Is named in the error for a value that could not be read back.</param>
    public abstract string Write(object value, SortKey key);

    public abstract object Read(ref Utf8JsonReader json);

    /// <summary>What to sort by in memory.</summary>
    public virtual object? ToComparable(object value) => value;

    private static KeyFormat? ForSimple(Type type)
    {
        if (type.IsEnum)
        {
            return new EnumNumber(type);
        }

        return s_plainTypes.Contains(type) ? new Plain(type) : null;
    }

    private static FieldInfo[] FieldsOf(Type? type) => type is null
        ? []
        : [.. type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly), .. FieldsOf(type.BaseType)];

    private class Plain(Type type) : KeyFormat
    {
        protected Type Type { get; } = type;

        public override string Write(object value, SortKey key)
        {
            // JSON would put another character in its place, and the next page would start elsewhere.
            if (value is string or char && Surrogates.HasHalfAPair(value.ToString()))
            {
                throw new InvalidOperationException($"The key {key} has half a surrogate pair in a row, which a cursor cannot hold.");
            }

            return JsonSerializer.Serialize(value, Type, s_json);
        }

        public override object Read(ref Utf8JsonReader json) => JsonSerializer.Deserialize(ref json, Type, s_json) ?? throw new JsonException();
    }

    /// <summary>An enum as its number, whatever converter it names, since its members may be renamed.</summary>
    private sealed class EnumNumber(Type type) : Plain(Enum.GetUnderlyingType(type))
    {
        public override string Write(object value, SortKey key) => base.Write(Convert.ChangeType(value, Type, CultureInfo.InvariantCulture), key);

        public override object Read(ref Utf8JsonReader json) => Enum.ToObject(type, base.Read(ref json));
    }

    /// <summary>A typed id as the one value inside it. So the cursors of a <see cref="long"/> key still open once the key has a type of its own.</summary>
    private sealed class Wrapper(Type type, FieldInfo field, KeyFormat inner) : KeyFormat
    {
        public override string Write(object value, SortKey key) =>
            inner.Write(field.GetValue(value) ?? throw new InvalidOperationException($"The key {key} wraps null in a row, which a cursor cannot hold."), key);

        public override object Read(ref Utf8JsonReader json)
        {
            // A constructor might change the value on its way in.
            var wrapper = RuntimeHelpers.GetUninitializedObject(type);
            field.SetValue(wrapper, inner.Read(ref json));
            return wrapper;
        }

        public override object? ToComparable(object value) => value is IComparable ? value : field.GetValue(value);
    }

    /// <summary>Any other type, as System.Text.Json writes it. That leaves out what is private, so each value is read back as a check.</summary>
    private sealed class Custom(Type type) : Plain(type)
    {
        public override string Write(object value, SortKey key)
        {
            var json = base.Write(value, key);
            if (!value.Equals(JsonSerializer.Deserialize(json, Type, s_json)))
            {
                throw new InvalidOperationException($"The key {key} does not come back equal from the JSON in its cursor. Give {Type} a JsonConverter.");
            }

            return json;
        }
    }
}
