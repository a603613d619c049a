using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Promises.Analyzers.Fixes;

/// <summary>Wraps a list, dictionary or tuple of promises in the call that waits for them all.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ReturnedPromisesFix() : Fix(ReturnedPromises.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        if (operation.Type is not { } type || ReturnedPromises.Combiner(type) is not { } combiner)
        {
            yield break;
        }

        var typeName = combiner.StartsWith("Task.", StringComparison.Ordinal) ? Write.TaskClass(operation) : Write.PromiseClass(operation);
        var method = combiner.Substring(combiner.IndexOf('.'));
        var arguments = flagged is TupleExpressionSyntax tuple ? tuple.Arguments.ToString() : flagged.ToString();

        var combined = ParseExpression($"{typeName}{method}({arguments})");
        yield return new($"Wait for them with {combiner}", flagged, combined);
    }
}
