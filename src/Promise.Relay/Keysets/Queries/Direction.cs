using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>An order, read forward or backward. It cuts ranges of rows into stretches, and gives those in the order in which to read them.</summary>
/// <remarks>
/// LINQ has no "(a, b) > (x, y)", and for "a > x OR a = x AND b > y" a database reads all rows with that a, or with any.
/// So the rows past that cursor are two stretches: "a = x AND b > y", and then "a > x". Null sorts below every value.
/// </remarks>
internal sealed record Direction(SortKey[] Keys, bool Backward)
{
    public Direction Opposite => this with { Backward = !Backward };

    /// <summary>Whether reading meets a key's low values first.</summary>
    public bool Rises(int key) => Keys[key].Ascends != Backward;

    /// <summary>The rows between the cursors of a request.</summary>
    /// <param name="request">Has the cursors.</param>
    /// <param name="withStart">Whether to take in the row at the cursor where reading starts. It only turns &gt; into &gt;=, and is ignored if the cursor's last key is null.</param>
    public List<Stretch> Between(PageRequest request, bool withStart = false)
    {
        var start = request.Start;
        var end = request.End;
        var pastStart = start is null ? [Stretch.Everything] : Past(start, withStart);
        var shortOfEnd = end is null ? [Stretch.Everything] : Opposite.Past(end).Reverse();

        // A row between the cursors has the leading keys that both of them have.
        var shared = start is null || end is null ? 0 : start.SharedKeys(end);
        var overlaps =
            from one in pastStart
            from other in shortOfEnd
            where one.SharedKeys >= shared && other.SharedKeys >= shared
            select one.And(other);
        return [.. overlaps.Where(stretch => !stretch.IsImpossible)];
    }

    /// <summary>
    /// The rows between two cursors, going only by the first key in which they differ: for (1, 5, x) and (1, 9, y), a = 1 AND b BETWEEN 5 AND 9.
    /// It holds all of <see cref="Between"/>.
    /// Null if that key is the last or is null in a cursor: <see cref="Between"/> then shows plainly whether the cursors are crossed.
    /// </summary>
    public Stretch? Around(Position start, Position end)
    {
        var key = start.SharedKeys(end);
        if (key >= Keys.Length - 1 || start.Values[key] is not { } from || end.Values[key] is not { } to)
        {
            return null;
        }

        return Matching(start, key).And(key, EqualOrOnward(key), Keys[key].Parameter(from)).And(key, Opposite.EqualOrOnward(key), Keys[key].Parameter(to));
    }

    /// <summary>The row at a cursor, and then those past it.</summary>
    public List<Stretch> AtOrPast(Position cursor) => [At(cursor), .. Past(cursor)];

    public Stretch At(Position cursor) => Matching(cursor, Keys.Length) with { SharedKeys = Keys.Length };

    /// <summary>Parts a stretch so that, in each part, the open key is never null. Databases differ over where null lies in an index.</summary>
    public IEnumerable<Stretch> SplitAtNull(Stretch stretch)
    {
        var key = stretch.OpenKey;
        if (key == Keys.Length || !Keys[key].IsNullable || stretch.Restricts(key))
        {
            return [stretch];
        }

        var nulls = SplitAtNull(stretch.AndNull(key));
        var values = stretch.AndNotNull(key);
        return Rises(key) ? nulls.Append(values) : nulls.Prepend(values);
    }

    /// <summary>
    /// Whether a key after the open one is nullable. The database then has to sort all rows that tie on the open key, however many those are.
    /// The cure is <see cref="SplitAtValue"/>, at the last value of the open key that the page can reach.
    /// </summary>
    public bool NeedsSorting(Stretch stretch) => Keys.Skip(stretch.OpenKey + 1).Any(key => key.IsNullable);

    /// <summary>Parts a stretch into the rows whose open key falls short of a value, those that have it, and those past it.</summary>
    public (Stretch Short, Stretch At, Stretch Past) SplitAtValue(Stretch stretch, Expression value)
    {
        var key = stretch.OpenKey;
        return (stretch.And(key, Opposite.Onward(key), value), stretch.And(key, ExpressionType.Equal, value), stretch.And(key, Onward(key), value));
    }

    private ExpressionType Onward(int key) => Rises(key) ? ExpressionType.GreaterThan : ExpressionType.LessThan;

    private ExpressionType EqualOrOnward(int key) => Rises(key) ? ExpressionType.GreaterThanOrEqual : ExpressionType.LessThanOrEqual;

    private IEnumerable<Stretch> Past(Position cursor, bool withCursor = false)
    {
        for (var key = Keys.Length - 1; key >= 0; key--)
        {
            var tied = Matching(cursor, key);
            if (cursor.Values[key] is { } value)
            {
                var comparison = withCursor && key == Keys.Length - 1 ? EqualOrOnward(key) : Onward(key);
                yield return tied.And(key, comparison, Keys[key].Parameter(value)) with { SharedKeys = key };
                if (Keys[key].IsNullable && !Rises(key))
                {
                    yield return tied.AndNull(key) with { SharedKeys = key };
                }
            }
            else if (Rises(key))
            {
                yield return tied.AndNotNull(key) with { SharedKeys = key };
            }
        }
    }

    /// <summary>The rows whose first <paramref name="count"/> keys are those of a cursor.</summary>
    private Stretch Matching(Position cursor, int count)
    {
        var stretch = Stretch.Everything;
        for (var key = 0; key < count; key++)
        {
            stretch = cursor.Values[key] is { } value ? stretch.And(key, ExpressionType.Equal, Keys[key].Parameter(value)) : stretch.AndNull(key);
        }

        return stretch;
    }
}
