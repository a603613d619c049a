namespace Promises.Analyzers.Rules;

/// <summary>
/// Explains a compiler error. <c>Oath.Map</c>, <c>Filter</c> and <c>Reduce</c> take a list of promises, unlike <c>MapLimit</c> and LINQ.
/// For any other list the compiler only says that it cannot infer the type arguments.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ValuesForPromises() : Rule(
    Id,
    "Plain values are given where promises are due",
    "Oath.{0} takes a list of promises, and this is a list of {1}. {2}.",
    OperationKind.Invalid)
{
    public const string Id = "PROM104";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        if (FailedCall.At(operation.Syntax, operation.SemanticModel) is not { Name: "Map" or "Filter" or "Reduce", Arguments: { Count: > 0 } } call)
        {
            yield break;
        }

        var list = call.Arguments[0].Expression;
        var item = call.Model.GetTypeInfo(list).Type.ItemType();
        if (item is null or { TypeKind: TypeKind.Error or TypeKind.TypeParameter })
        {
            yield break;
        }

        if (item.IsTask())
        {
            yield return new(list, call.Name, item.Display(), "Write 'tasks.Select(task => task.ToPromise())'");
        }
        else if (!item.IsFollowed())
        {
            var advice = call.Name == "Map"
                ? "Write 'Promise.All(items.Select(...))', or use Oath.MapLimit to run a few at a time"
                : "Write 'items.Select(item => Promise.Resolve(item))'";
            yield return new(list, call.Name, item.Display(), advice);
        }
    }
}
