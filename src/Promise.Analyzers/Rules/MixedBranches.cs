namespace Promises.Analyzers.Rules;

/// <summary>
/// Explains a compiler error. JavaScript lets a callback return a promise on one branch and a value, or nothing, on another.
/// In C# such a lambda has no return type, and the compiler reports each branch against an overload that the user never meant.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MixedBranches() : Rule(
    Id,
    "A callback's branches return different things",
    "This callback of {0} returns {1} on one branch and {2} on another. {3}.",
    OperationKind.Invalid,
    OperationKind.Invocation)
{
    public const string Id = "PROM102";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        if (!HasFailed(operation) || FailedCall.At(operation.Syntax, operation.SemanticModel) is not { } call)
        {
            yield break;
        }

        foreach (var argument in call.Arguments)
        {
            // A branch of unknown type has an error of its own, which the user should mend first.
            var branches = call.BranchesOf(argument);
            if (branches.Exists(branch => branch.HasUnknownType))
            {
                continue;
            }

            var leading = branches.Find(branch => branch.IsWaitedFor) ?? branches.Find(branch => branch.IsPlainValue);
            if (leading is null)
            {
                continue;
            }

            var other = branches.Find(branch => Clashes(leading, branch)) ?? ValueOfAnotherType(call, argument, leading, branches);
            if (other is not null)
            {
                var lambda = (AnonymousFunctionExpressionSyntax)argument.Expression;
                var otherResult = other.ReturnsNothing ? "nothing" : other.Type!.Display();
                yield return new(lambda, call.Name, leading.Type!.Display(), otherResult, Advice(lambda, leading, other));
            }
        }
    }

    // Inside another lambda that has failed, the compiler may give up on a callback's result and accept the call unchecked.
    private static bool HasFailed(IOperation operation) => operation is not IInvocationOperation call || call.Arguments
        .SelectMany(argument => argument.Value.Lambda()?.ReturnedValues() ?? [])
        .Any(value => value.Type?.TypeKind == TypeKind.Error);

    private static bool Clashes(Branch leading, Branch other)
    {
        if (other.ReturnsNothing)
        {
            return true;
        }

        if (!leading.IsWaitedFor)
        {
            return false;
        }

        // A branch typed as object makes that the lambda's return type, which compiles.
        var isValue = other.IsPlainValue && other.Type is not ({ SpecialType: SpecialType.System_Object } or { TypeKind: TypeKind.Dynamic });
        var isAnotherKind = other.IsWaitedFor && other.Type.IsTask() != leading.Type.IsTask();
        return isValue || isAnotherKind;
    }

    /// <summary>A branch whose value differs in type from the leading one, if the compiler must infer one type for them all and cannot.</summary>
    private static Branch? ValueOfAnotherType(FailedCall call, ArgumentSyntax argument, Branch leading, List<Branch> branches)
    {
        var isTypeStated = call.Syntax.MethodName() is GenericNameSyntax;
        var takesAnyResult = call.SignaturesFor(argument).Any(signature => signature.ReturnType.SpecialType == SpecialType.System_Object);
        if (leading.IsWaitedFor || isTypeStated || takesAnyResult)
        {
            return null;
        }

        var types = branches.Select(branch => branch.Type).OfType<ITypeSymbol>().ToList();
        var oneFitsAll = types.Exists(common => types.TrueForAll(type => call.Model.Compilation.HasImplicitConversion(type, common)));
        return oneFitsAll ? null : branches.Find(branch => branch.IsPlainValue && !branch.Type.Is(leading.Type));
    }

    private static string Advice(AnonymousFunctionExpressionSyntax lambda, Branch leading, Branch other)
    {
        if (leading.IsPlainValue)
        {
            return other.ReturnsNothing ? "Return a value on every branch, or on none" : "Convert or cast the values to one type";
        }

        if (lambda.AsyncKeyword != default)
        {
            return $"In an async lambda, await the {leading.Type!.Display()} in place of returning it";
        }

        if (leading.Type.IsPromise())
        {
            return other.ReturnsNothing
                ? "End that branch with 'return Promise.Resolve();', or make the lambda async and await the promise"
                : $"Wrap the {other.Type!.Display()} in Promise.Resolve(...), or make the lambda async and await the promise";
        }

        return "Return Promise.Resolve(...) on every branch, or make the lambda async and await in it";
    }
}
