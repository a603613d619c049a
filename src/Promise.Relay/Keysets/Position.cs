namespace Promises.Relay;

/// <summary>A place in an order: a value for each key. It is what a cursor holds.</summary>
internal sealed class Position(SortKey[] keys, object?[] values)
{
    public object?[] Values { get; } = values;

    /// <summary>The JSON of each value.</summary>
    public string[] Texts { get; } = [.. keys.Select((key, i) => key.Write(values[i]))];

    /// <summary>How many leading keys are written alike in both. Only a database can tell whether the next ones tie, as "a" and "A" may.</summary>
    public int SharedKeys(Position other) => Texts.AsSpan().CommonPrefixLength(other.Texts);

    public bool IsSameAs(Position? other) => other is not null && SharedKeys(other) == Texts.Length;
}

/// <summary>A row that was read for a page, and its place.</summary>
internal readonly record struct PlacedRow<T>(T Row, Position Position);
