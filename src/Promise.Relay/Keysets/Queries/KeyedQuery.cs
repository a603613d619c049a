using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>A query, and where each key of an order is found in its rows. It turns stretches and directions into LINQ.</summary>
/// <param name="Rows">The query.</param>
/// <param name="Keys">The keys of the order.</param>
/// <param name="KeyOf">Given a row and the index of a key, gives that key.</param>
internal sealed record KeyedQuery(Linq Rows, SortKey[] Keys, Func<Expression, int, Expression> KeyOf)
{
    public static KeyedQuery Of(Linq rows, SortKey[] keys) => new(rows, keys, (row, key) => keys[key].Of(row));

    public KeyedQuery Where(OfRow test) => this with { Rows = Rows.Where(test) };

    public KeyedQuery Where(Stretch stretch) => stretch.Conditions.IsEmpty ? this : Where(row => Holds(stretch, row));

    public KeyedQuery WhereAny(IEnumerable<Stretch> stretches) => Where(row => Terms.Any(stretches.Select(stretch => Holds(stretch, row))));

    public KeyedQuery Take(int? count) => this with { Rows = Rows.Take(count) };

    /// <summary>Sorts any rows, with null lowest.</summary>
    public KeyedQuery Sort(Direction direction) => Sort(direction, firstMixedKey: 0);

    /// <summary>The rows of a stretch from <see cref="Direction.SplitAtNull"/>, sorted with null lowest.</summary>
    public KeyedQuery Sorted(Stretch stretch, Direction direction) => Where(stretch).Sort(direction, firstMixedKey: stretch.OpenKey + 1);

    /// <summary>The rows of a stretch as an index gives them, with null wherever the database keeps it.</summary>
    public KeyedQuery InIndexOrder(Stretch stretch, Direction direction) => Where(stretch).Sort(direction, firstMixedKey: Keys.Length);

    /// <summary>Selects some values of each row, and after them its keys, as a list of <see cref="Cell"/>.</summary>
    public Linq SelectWithKeys(params OfRow[] values) =>
        Rows.Select(row => Cell.Of([.. values.Select(value => value(row)), .. Keys.Select((_, key) => KeyOf(row, key))]));

    public Expression Holds(Stretch stretch, Expression row) => Terms.All(stretch.Conditions.Select(condition => Holds(condition, row)));

    private Expression Holds(Stretch.Condition condition, Expression row)
    {
        var key = KeyOf(row, condition.Key);
        if (condition.Value is null)
        {
            return condition.AsksForNull ? Terms.IsNull(key) : Terms.HasValue(key);
        }

        // Once EF Core knows that the key is not null, it adds no "OR ... IS NULL", which an index could not serve.
        var comparison = Terms.Compare(key, condition.Comparison, condition.Value);
        return Keys[condition.Key].IsNullable ? Expression.AndAlso(Terms.HasValue(key), comparison) : comparison;
    }

    /// <param name="direction">The way to sort.</param>
    /// <param name="firstMixedKey">From this key on, null is put lowest by a term of its own. No index has such a term.</param>
    private KeyedQuery Sort(Direction direction, int firstMixedKey)
    {
        var terms = new List<(OfRow Value, bool Ascends)>();
        foreach (var (index, key) in Keys.Index())
        {
            if (key.IsNullable && index >= firstMixedKey)
            {
                terms.Add((row => Terms.HasValue(KeyOf(row, index)), direction.Rises(index)));
            }

            terms.Add((row => KeyOf(row, index), direction.Rises(index)));
        }

        return this with { Rows = Rows.OrderBy(terms) };
    }
}
