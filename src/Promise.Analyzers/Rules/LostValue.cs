namespace Promises.Analyzers.Rules;

/// <summary>One untyped <c>Reject</c> among typed promises sends a call to the overload that has no value.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LostValue() : Rule(
    Id,
    "An untyped Reject loses the others' value",
    "This Reject has no type, so {0} gives a promise without the other inputs' value. Write Promise.Reject<{1}>(...).",
    OperationKind.Invocation)
{
    public const string Id = "PROM008";

    /// <summary>The one value type that a call's inputs would have, but for its untyped rejections.</summary>
    internal static ITypeSymbol? SharedValue(IInvocationOperation call)
    {
        var values = Inputs(call).Where(input => !IsUntypedRejection(input)).Select(input => input.Type.AsPromise()?.TypeArguments.FirstOrDefault()).ToList();
        return values.Count > 0 && values.All(values[0].Is) ? values[0] : null;
    }

    private protected override IEnumerable<Finding> Check(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "All" or "AllSettled" or "Any" or "Race" or "First" or "Ignore" or "InCompletionOrder", IsGenericMethod: false } method } call
        && method.IsOurs()
        && SharedValue(call) is { } value
            ? Inputs(call).Where(IsUntypedRejection).Select(input => new Finding(input.Syntax, method.Name, value.Display()))
            : [];

    // An array with its type written, as in new Promise[] { ... }, has chosen the overload.
    private static IEnumerable<IOperation> Inputs(IInvocationOperation call) => call.Arguments.Take(1)
        .Where(list => list.Value.Syntax is not ArrayCreationExpressionSyntax && list.Parameter.Type.ItemType()?.SpecialType != SpecialType.System_Object)
        .SelectMany(list => list.Value.Items());

    private static bool IsUntypedRejection(IOperation input) =>
        input is IInvocationOperation { TargetMethod: { Name: "Reject" } method, Type: INamedTypeSymbol { IsGenericType: false } } && method.IsOurs();
}
