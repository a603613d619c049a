using System.Collections.Immutable;
using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>
/// Rows that lie together in an index on the keys: the leading keys each have one value, and the next lies in a range.
/// A database finds a stretch with one seek. <see cref="Direction"/> cuts the rows between two cursors into stretches.
/// </summary>
internal sealed record Stretch(ImmutableArray<Stretch.Condition> Conditions)
{
    public static Stretch Everything { get; } = new([]);

    /// <summary>For a stretch that was cut at a cursor: how many leading keys its rows share with that cursor.</summary>
    public int SharedKeys { get; init; }

    /// <summary>The index of the first key that may differ between the rows.</summary>
    public int OpenKey
    {
        get
        {
            var key = 0;
            while (Conditions.Any(each => each.Key == key && each.Comparison == ExpressionType.Equal))
            {
                key++;
            }

            return key;
        }
    }

    /// <summary>Whether some key would have to be both null and not null.</summary>
    public bool IsImpossible => Conditions.Any(one => one.AsksForNull && Conditions.Any(other => other.Key == one.Key && !other.AsksForNull));

    public bool Restricts(int key) => Conditions.Any(each => each.Key == key);

    public Stretch And(int key, ExpressionType comparison, Expression? value) => new(Conditions.Add(new(key, comparison, value)));

    public Stretch AndNull(int key) => And(key, ExpressionType.Equal, null);

    public Stretch AndNotNull(int key) => And(key, ExpressionType.NotEqual, null);

    public Stretch And(Stretch other) => new(Conditions.AddRange(other.Conditions));

    /// <summary>A comparison of the key at an index with a value, or with null.</summary>
    public readonly record struct Condition(int Key, ExpressionType Comparison, Expression? Value)
    {
        public bool AsksForNull => Comparison == ExpressionType.Equal && Value is null;
    }
}
