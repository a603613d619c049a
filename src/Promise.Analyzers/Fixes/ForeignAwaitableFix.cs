using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Makes the callback async, and awaits what it returned.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ForeignAwaitableFix() : Fix(ForeignAwaitable.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        // Beside other returns, making the lambda async would change what those give.
        if (operation.EnclosingFunction() is IAnonymousFunctionOperation lambda
            && lambda.ReturnedValues().Select(value => value.Syntax).SequenceEqual([flagged]))
        {
            var awaiting = (AnonymousFunctionExpressionSyntax)Write.Results(lambda, Write.Await).WithoutLeadingTrivia();
            yield return new(
                "Await it in an async lambda",
                lambda.Syntax,
                lambda.Symbol.IsAsync ? awaiting : SyntaxFactory.ParseExpression($"async {awaiting}"));
        }
    }
}
