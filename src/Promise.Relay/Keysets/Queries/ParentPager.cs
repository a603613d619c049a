using System.Runtime.CompilerServices;
using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay;

/// <summary>
/// Reads a page for each of many parents from a database. It uses the first of these that the provider can translate:
/// <see cref="ParentStatement.Seeking"/>, <see cref="ParentStatement.Numbering"/>, and a <see cref="QueryPager{T}"/> for each parent.
/// </summary>
internal sealed class ParentPager<T, TParent>(PageRequest request, KeyedQuery rows, OfRow parentOf, StatementRunner runner)
{
    /// <summary>The entity types whose database has no lateral join. EF Core does not remember a failed translation, and would repeat it for each page.</summary>
    private static readonly ConditionalWeakTable<object, object?> s_cannotSeek = [];

    public async Promise<IReadOnlyList<Connection<T>>> Pages(List<TParent> parents)
    {
        // Null equals nothing in SQL. To match it too, the statement would need an OR that keeps every parent from using the index.
        var families = await ReadTogether([.. parents.Where(parent => parent is not null).Distinct()]);
        var pages = new List<Connection<T>>();
        foreach (var parent in parents)
        {
            var family = parent is null ? null : families.GetValueOrDefault(parent);
            pages.Add(family is null ? await ReadAlone(parent) : PageOf(family));
        }

        return pages;
    }

    /// <summary>Gives the rows of each parent for which one statement can find them. As a rule that is every parent.</summary>
    private async Promise<Dictionary<object, List<ParentStatement.Result>>> ReadTogether(List<TParent> parents)
    {
        if (await TryRead(parents) is not { } results)
        {
            return [];
        }

        var families = results.GroupBy(result => result.Parent).ToDictionary(family => family.Key, family => family.ToList());

        // A parent with no rows counts as childless only if the database merged no parents, as it may "a" and "A", and each parent that came
        // back equals one that was sent, which fails for a class with no Equals. Otherwise that parent is queried alone.
        var wereAnyMerged = results.Any(result => result.DistinctParents != parents.Count);
        var wereAnyChanged = families.Keys.Except(parents.Cast<object>()).Any();
        if (!wereAnyMerged && !wereAnyChanged)
        {
            parents.ForEach(parent => families.TryAdd(parent!, []));
        }

        return families;
    }

    /// <summary>The rows of the one statement, or null if the provider has none.</summary>
    private async Promise<List<ParentStatement.Result>?> TryRead(List<TParent> parents)
    {
        if (parents.Count == 0 || EntityFramework.EntityTypeOf(rows.Rows.Expression) is not { } entityType)
        {
            return null;
        }

        var statement = new ParentStatement(request, rows, parentOf, new(Terms.Parameter(parents, typeof(List<TParent>)), typeof(TParent)));
        List<object?[]>? found;
        try
        {
            found = await TryRun(statement, entityType);
        }
        catch (Exception failure)
        {
            await CursorChecks.ThrowIfCursorCaused(failure, request, rows, runner);
            throw;
        }

        return found?.ConvertAll(statement.ResultOf);
    }

    private async Promise<List<object?[]>?> TryRun(ParentStatement statement, object entityType)
    {
        if (s_cannotSeek.TryGetValue(entityType, out _))
        {
            return await runner.TryRead(statement.Numbering());
        }

        if (await runner.TryRead(statement.Seeking()) is { } sought)
        {
            return sought;
        }

        // The provider may have refused something in this one query, which must not slow down all others of the table.
        var numbered = await runner.TryRead(statement.Numbering());
        if (numbered is not null && await runner.TryRead(statement.SmallestSeeking()) is null)
        {
            s_cannotSeek.TryAdd(entityType, null);
        }

        return numbered;
    }

    private Promise<Connection<T>> ReadAlone(TParent parent)
    {
        var children = rows.Where(row => Terms.Equal(parentOf(row), Terms.Parameter(parent, typeof(TParent))));
        return new QueryPager<T>(request, children, row => row, runner).Page();
    }

    private Connection<T> PageOf(List<ParentStatement.Result> family)
    {
        var earlier = family.FindAll(result => result.IsEarlier).ConvertAll(result => new Neighbour(result.SharedWithAfter, result.Position));
        var later = family.FindAll(result => result.IsLater).ConvertAll(result => new Neighbour(result.SharedWithBefore, result.Position));
        var between = family.FindAll(result => !result.IsEarlier && !result.IsLater).ConvertAll(result => new PlacedRow<T>((T)result.Row!, result.Position));

        CursorChecks.CheckNeighbours(request.Order, request.After!, earlier);
        CursorChecks.CheckNeighbours(request.Order, request.Before!, later);
        CursorChecks.CheckBetween(request, between);
        return request.PageOf(between, earlier.Count > 0, later.Count > 0);
    }
}
