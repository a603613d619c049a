namespace Promises.Analyzers.Rules;

/// <summary>
/// A rejection handler returns a stand-in that is not of the chain's type. That compiles, because every <c>Promise&lt;T&gt;</c>
/// is also a plain <c>Promise</c> whose handlers may return anything, but the link then has no value.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MismatchedRecovery() : Rule(
    Id,
    "A rejection handler's value has the wrong type",
    "This {0} gives a Promise with no value, because {1}. {2}.",
    OperationKind.Invocation)
{
    public const string Id = "PROM015";

    /// <summary>The type that a link's value would have, had its rejection handler returned the same.</summary>
    internal static ITypeSymbol? ValueOnSuccess(IInvocationOperation link)
    {
        if (link.Handler("onFulfilled") is not { } onFulfilled)
        {
            return link.Receiver()?.Type.PromisedValue();
        }

        var returned = onFulfilled.Lambda() is { } lambda ? lambda.ReturnedValues().FirstOrDefault()?.Type : onFulfilled.DeclaredResult();
        if (returned is null || returned.SpecialType == SpecialType.System_Void)
        {
            return null;
        }

        return returned.IsFollowed() ? returned.PromisedValue() : returned;
    }

    /// <summary>This rule's warning for a link, if it has one.</summary>
    internal static Finding? Find(IInvocationOperation link)
    {
        if (!link.TargetMethod.IsOurs() || !link.Type.IsPlainPromise() || ValueOnSuccess(link) is not { } wanted)
        {
            return null;
        }

        if (link.Handler("onRejected")?.Lambda()?.Syntax is not AnonymousFunctionExpressionSyntax handler)
        {
            return null;
        }

        var model = link.SemanticModel;
        var branches = Branch.AllOf(handler, model).ToList();

        // Beside a call that is there for its effect, as in 'isOpen ? errors.Add(e) : false', a value only fills the other arm.
        if (branches.Exists(branch => branch.IsPlainValue && !IsMeantAsAValue(branch, model)))
        {
            return null;
        }

        var standIns = branches.FindAll(branch => IsMeantAsAValue(branch, model));
        if (standIns.Find(branch => !Fits(branch, wanted, model)) is { } misfit)
        {
            var cause = $"its handler returns {misfit.Type!.Display()} where the chain has {wanted.Display()}";
            return new(misfit.Node, link.TargetMethod.Name, cause, $"Return {wanted.Display()}, or return nothing if no value is needed");
        }

        if (standIns.Find(branch => branch.IsPlainValue) is { } bare && Branch.AreMixed(handler, model))
        {
            var cause = "its handler returns a promise on one branch and a plain value on another";
            return new(bare.Node, link.TargetMethod.Name, cause, "Wrap the value in Promise.Resolve(...)");
        }

        return null;
    }

    private protected override IEnumerable<Finding> Check(IOperation operation) => Find((IInvocationOperation)operation) is { } finding ? [finding] : [];

    /// <summary>Whether a branch is there for its value. In <c>e => errors.Add(e)</c> it is there for its effect, whatever it returns.</summary>
    private static bool IsMeantAsAValue(Branch branch, SemanticModel model)
    {
        if (branch.Node is InvocationExpressionSyntax call && OnlyMakesAValue(call, model))
        {
            return true;
        }

        // These types may turn out to be a promise or task when the program runs.
        var mayBeAnything = branch.Type is { SpecialType: SpecialType.System_Object } or { TypeKind: TypeKind.Dynamic or TypeKind.TypeParameter };
        if (!branch.IsPlainValue || branch.HasUnknownType || mayBeAnything)
        {
            return false;
        }

        var mayHaveAnEffect = model.GetOperation(branch.Node)
            is IInvocationOperation or IAssignmentOperation or IIncrementOrDecrementOperation or IAwaitOperation or IConditionalAccessOperation
            or IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr };
        return !mayHaveAnEffect || branch.Node.Parent is ReturnStatementSyntax;
    }

    private static bool OnlyMakesAValue(InvocationExpressionSyntax call, SemanticModel model) => model.GetSymbolInfo(call).Symbol switch
    {
        // Only Resolve(T value): the other overloads follow something that is running.
        IMethodSymbol { Name: "Resolve", IsStatic: true } method when method.IsOurs() =>
            method.OriginalDefinition.Parameters.Any(parameter => parameter.Type is ITypeParameterSymbol),
        IMethodSymbol { Name: "FromResult" or "Empty" or "ToString" or "Format" } method => method.IsIn("System"),
        _ => false,
    };

    private static bool Fits(Branch branch, ITypeSymbol wanted, SemanticModel model) => branch.IsWaitedFor
        ? wanted.Is(branch.Type.PromisedValue())
        : model.ClassifyConversion((ExpressionSyntax)branch.Node, wanted).IsImplicit;
}
