using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Gives <c>Reject</c> the value type of the promises beside it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class LostValueFix() : Fix(LostValue.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        var value = LostValue.SharedValue(operation.Ancestors().OfType<IInvocationOperation>().First())!;
        yield return new("Give Reject the others' type", flagged.MethodName()!, SyntaxFactory.ParseName($"Reject<{Write.Name(value, operation)}>"));
    }
}
