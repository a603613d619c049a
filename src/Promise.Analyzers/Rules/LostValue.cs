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
        var values = Inputs(call).Where(input => !IsUntypedRejection(input)).Select(input => input.Type.PromisedValue()).ToList();
        var areAllTheSame = values.Count > 0 && values.All(values[0].Is);
        return areAllTheSame ? values[0] : null;
    }

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        var call = (IInvocationOperation)operation;
        var method = call.TargetMethod;
        var combinesPromises = method.IsOurs() && method.Name is "All" or "AllSettled" or "Any" or "Race" or "First" or "Ignore" or "InCompletionOrder";
        if (!combinesPromises || method.IsGenericMethod || SharedValue(call) is not { } value)
        {
            return [];
        }

        return Inputs(call).Where(IsUntypedRejection).Select(input => new Finding(input.Syntax, method.Name, value.Display()));
    }

    private static IEnumerable<IOperation> Inputs(IInvocationOperation call)
    {
        if (call.Arguments.FirstOrDefault() is not { } list)
        {
            return [];
        }

        // An array with its type written, as in new Promise[] { ... }, has chosen the overload. All of objects keeps each value.
        var statesItsType = list.Value.Syntax is ArrayCreationExpressionSyntax;
        var holdsObjects = list.Parameter.Type.ItemType()?.SpecialType == SpecialType.System_Object;
        return statesItsType || holdsObjects ? [] : list.Value.Items();
    }

    private static bool IsUntypedRejection(IOperation input) => input.IsCallOf("Promise", "Reject") && input.Type.IsPlainPromise();
}
