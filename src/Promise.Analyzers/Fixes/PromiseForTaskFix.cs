using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Adds <c>AsTask()</c> to what a lambda returns.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class PromiseForTaskFix() : Fix(PromiseForTask.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        // After ?. the task may be null, which no framework expects.
        if (operation is IAnonymousFunctionOperation { Symbol.IsAsync: false } lambda
            && !lambda.ReturnedValues().Append(lambda.DroppedValue()).Any(value => value is IConditionalAccessOperation))
        {
            yield return new("Return AsTask()", flagged, Write.Results(lambda, promise => Write.Call(promise, "AsTask")));
        }
    }
}
