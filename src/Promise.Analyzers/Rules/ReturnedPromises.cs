namespace Promises.Analyzers.Rules;

/// <summary>A chain waits for one promise or task, and takes a list or tuple of them for a plain value.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ReturnedPromises() : Rule(
    Id,
    "Several promises are given in place of one",
    "This {0} is taken for a plain value, so nothing waits for what it holds. Combine them with {1}(...).",
    OperationKind.AnonymousFunction,
    OperationKind.Argument)
{
    public const string Id = "PROM012";

    /// <summary>The method that makes one promise or task of all that a type holds, if it holds any.</summary>
    internal static string? Combiner(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
        {
            var holdsOnlyPromises = tuple.TupleElements.All(element => element.Type.IsPromise());
            return holdsOnlyPromises ? "Promise.All" : null;
        }

        var item = type.ItemType();
        if (item is INamedTypeSymbol { Name: "KeyValuePair", TypeArguments: { Length: 2 } pair })
        {
            return pair[1].IsPromise() ? "Promise.ForDictionary" : null;
        }

        if (item.IsTask())
        {
            return "Task.WhenAll";
        }

        return item is not null && item.IsFollowed() ? "Promise.All" : null;
    }

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        foreach (var result in Result.AllOf(operation))
        {
            if (Combiner(result.Type) is { } combiner && !result.Type.IsFollowed() && result.IsUnread() && !IsOnlyLookedUp(result))
            {
                yield return new(result.Source.Syntax, result.Type.Display(), combiner);
            }
        }
    }

    // In 'var list = ready.Then(() => _pending)', the callback starts nothing and no chain goes on too early.
    private static bool IsOnlyLookedUp(Result result) => result.Source is IMemberReferenceOperation && result.Call!.IsKeptInUnusedLocal();
}
