namespace Promises.Analyzers.Rules;

/// <summary><c>All</c> of a list of objects takes a function for a plain value.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ClosuresForPromises() : Rule(
    Id,
    "Functions are given where promises are due",
    "Promise.All does not call functions: it fulfils with them, and nothing runs. "
        + "Call each, as in 'functions.Select(start => start())', or give them to Oath.Sequence or Oath.RateLimit.",
    OperationKind.Invocation)
{
    public const string Id = "PROM005";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        var call = (IInvocationOperation)operation;
        if (!call.IsCallOf("Promise", "All") || call.Arguments.Length != 1)
        {
            yield break;
        }

        var takesObjects = call.TargetMethod.Parameters[0].Type.ItemType()?.SpecialType == SpecialType.System_Object;
        var list = call.Arguments[0].Value.WithoutConversions();
        if (takesObjects && HoldsAFunction(list))
        {
            yield return new(list.Syntax);
        }
    }

    private static bool HoldsAFunction(IOperation list) =>
        list.Type.ItemType()?.TypeKind == TypeKind.Delegate || list.Items().Any(item => item.Type?.TypeKind == TypeKind.Delegate);
}
