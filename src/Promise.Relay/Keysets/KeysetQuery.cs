using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using static System.Linq.Expressions.Expression;

namespace Promises.Relay;

/// <summary>Turns a range into LINQ.</summary>
/// <remarks>
/// LINQ has no "(a, b) > (x, y)", and for "a > x OR a = x AND b > y" a database reads all rows with that a, or with any.
/// So the rows past a cursor are read in stretches, here "a = x AND b > y" and then "a > x", each of which is one seek.
/// </remarks>
internal sealed class KeysetQuery<T>(SortKey<T>[] keys)
{
    private static ParameterExpression Row => SortKey<T>.Row;

    public async Promise<IEnumerable<T>> Fetch(IQueryable<T> rows, KeysetRange range, CancellationToken token)
    {
        var (start, end) = range.Backward ? (range.Before, range.After) : (range.After, range.Before);
        if (end is not null)
        {
            rows = rows.Where(Test(Beyond(end, !range.Backward)));
        }

        var found = new List<T>();
        foreach (var (test, nullsKnown) in Stretches(start, range.Backward))
        {
            var stretch = rows.Provider.CreateQuery<T>(Sort(typeof(Queryable), (test is null ? rows : rows.Where(Test(test))).Expression, range.Backward, nullsKnown));
            found.AddRange(await Read(range.Limit is { } limit ? stretch.Take(limit - found.Count) : stretch, token));
            if (found.Count >= range.Limit)
            {
                break;
            }
        }

        return found;
    }

    /// <summary>Fetches a range of each parent's children. EF Core makes one statement of it, with ROW_NUMBER.</summary>
    public Promise<List<Family<TParent>>> FetchEach<TParent>(
        IQueryable<T> rows, Expression<Func<T, TParent>> parentOf, List<TParent> parents, KeysetRange range, bool seeksEarlier, bool seeksLater, CancellationToken token)
    {
        var group = Parameter(typeof(IGrouping<TParent, T>), "children");
        Expression page = group;
        page = range.After is null ? page : Over(page, nameof(Enumerable.Where), Test(Beyond(range.After, backward: false)));
        page = range.Before is null ? page : Over(page, nameof(Enumerable.Where), Test(Beyond(range.Before, backward: true)));
        page = Sort(typeof(Enumerable), page, range.Backward, nullsKnown: 0);
        page = range.Limit is { } limit ? Over(page, nameof(Enumerable.Take), Captured(limit)) : page;

        var type = typeof(Family<TParent>);
        List<MemberBinding> members = [Set(nameof(Family<>.Parent), Property(group, nameof(IGrouping<,>.Key))), Set(nameof(Family<>.Rows), Over(page, nameof(Enumerable.ToList)))];
        if (seeksEarlier)
        {
            members.Add(Set(nameof(Family<>.HasEarlier), AnyAtOrBeyond(range.After!, backward: true)));
        }

        if (seeksLater)
        {
            members.Add(Set(nameof(Family<>.HasLater), AnyAtOrBeyond(range.Before!, backward: false)));
        }

        var isWanted = Call(typeof(Enumerable), nameof(Enumerable.Contains), [typeof(TParent)], Captured(parents), SortKey<T>.OfRow(parentOf));
        return Read(rows.Where(Test(isWanted)).GroupBy(parentOf).Select(Lambda<Func<IGrouping<TParent, T>, Family<TParent>>>(MemberInit(New(type), members), group)), token);

        MemberBinding Set(string name, Expression value) => Bind(type.GetProperty(name)!, value);

        Expression AnyAtOrBeyond(IReadOnlyList<object?> cursor, bool backward) =>
            Over(group, nameof(Enumerable.Any), Test(OrElse(Same(cursor, keys.Length)!, Beyond(cursor, backward))));
    }

    private static async Promise<List<TRow>> Read<TRow>(IQueryable<TRow> query, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return query is IAsyncEnumerable<TRow> stream ? await stream.ToListAsync(token) : [.. query];
    }

    private static Expression<Func<T, bool>> Test(Expression body) => Lambda<Func<T, bool>>(body, Row);

    private static MethodCallExpression Over(Expression rows, string method, params Expression[] arguments) =>
        Call(typeof(Enumerable), method, [typeof(T)], [rows, .. arguments]);

    private static MemberExpression Captured<TValue>(TValue value) => Field(Constant(new StrongBox<TValue>(value)), nameof(StrongBox<>.Value));

    private static Expression Both(Expression? first, Expression second) => first is null ? second : AndAlso(first, second);

    /// <summary>
    /// The rows past a cursor, or all rows, as tests in the order in which to read them. Each comes with the number of leading
    /// keys that it leaves either always or never null.
    /// </summary>
    private IEnumerable<(Expression? Test, int NullsKnown)> Stretches(IReadOnlyList<object?>? cursor, bool backward)
    {
        if (cursor is null && !keys[0].IsNullable)
        {
            yield return (null, 0);
        }
        else if (cursor is null)
        {
            var rises = keys[0].Ascends != backward;
            yield return (rises ? keys[0].IsNull : keys[0].HasValue, 1);
            yield return (rises ? keys[0].HasValue : keys[0].IsNull, 1);
        }

        for (var i = (cursor?.Count ?? 0) - 1; i >= 0; i--)
        {
            var (key, same, rises) = (keys[i], Same(cursor!, i), keys[i].Ascends != backward);
            if (cursor![i] is { } value)
            {
                yield return (Both(same, key.Compare(rises ? ExpressionType.GreaterThan : ExpressionType.LessThan, value)), i + 1);
                if (key.IsNullable && !rises)
                {
                    yield return (Both(same, key.IsNull), i + 1);
                }
            }
            else if (rises)
            {
                yield return (Both(same, key.HasValue), i + 1);
            }
        }
    }

    private Expression Beyond(IReadOnlyList<object?> cursor, bool backward) =>
        Stretches(cursor, backward).Select(stretch => stretch.Test!).DefaultIfEmpty(Constant(false)).Aggregate(OrElse);

    private Expression? Same(IReadOnlyList<object?> cursor, int count) => keys.Take(count)
        .Select((key, i) => cursor[i] is { } value ? key.Compare(ExpressionType.Equal, value) : key.IsNull)
        .Aggregate((Expression?)null, Both);

    // Databases differ over where null sorts, so it is sorted by a term of its own, unless the test has seen to that.
    private Expression Sort(Type linq, Expression rows, bool backward, int nullsKnown)
    {
        var method = nameof(Queryable.OrderBy);
        foreach (var (i, key) in keys.Index())
        {
            foreach (var term in key.IsNullable && i >= nullsKnown ? [key.HasValue, key.Body] : new[] { key.Body })
            {
                var selector = Lambda(term, Row);
                rows = Call(linq, key.Ascends != backward ? method : method + "Descending", [typeof(T), term.Type], rows, linq == typeof(Queryable) ? Quote(selector) : selector);
                method = nameof(Queryable.ThenBy);
            }
        }

        return rows;
    }

    /// <summary>A range of one parent's children, and whether it has others at or beyond the two cursors.</summary>
    public sealed class Family<TParent>
    {
        public TParent Parent { get; set; } = default!;

        public List<T> Rows { get; set; } = [];

        public bool HasEarlier { get; set; }

        public bool HasLater { get; set; }
    }
}
