namespace Promises.Analyzers.Rules;

/// <summary><c>Deferred</c> is a struct, so C# lets anyone make one that has no promise.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class EmptyDeferred() : Rule(
    Id,
    "A deferred has no promise",
    "A {0} made with 'new' has no promise, and throws when it is used. Write Promise.WithResolvers{1}().",
    OperationKind.ObjectCreation)
{
    public const string Id = "PROM004";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        if (operation.Type is INamedTypeSymbol type && type.IsOur("Deferred"))
        {
            yield return new(operation.Syntax, type.Display(), type.IsGenericType ? $"<{type.TypeArguments[0].Display()}>" : "");
        }
    }
}
