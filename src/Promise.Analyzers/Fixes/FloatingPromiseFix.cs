using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Promises.Analyzers.Fixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class FloatingPromiseFix() : Fix(FloatingPromise.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        // After ?. the promise may be null, and awaiting that throws.
        if (Write.IsInAsyncFunction(flagged) && flagged is not ConditionalAccessExpressionSyntax)
        {
            yield return new("Await the promise", flagged, Write.Await(flagged));
        }

        if (operation.EnclosingFunction() is IAnonymousFunctionOperation { Symbol.IsAsync: false, Syntax: AnonymousFunctionExpressionSyntax { Block: { } body } } lambda
            && lambda.IsOurCallback()
            && body.Statements.Last() is ExpressionStatementSyntax last
            && last.Expression == flagged)
        {
            yield return new("Return the promise", last, ReturnStatement(Write.Keyword(SyntaxKind.ReturnKeyword), flagged.WithoutTrivia(), last.SemicolonToken));
        }

        yield return new("End the chain with Done(), which throws its failure at the host", flagged, Write.Call(flagged, "Done"));

        // Where something is named _, as in _ => ..., this would assign to it.
        if (operation.SemanticModel.LookupSymbols(flagged.SpanStart, name: "_").IsEmpty)
        {
            yield return new("Discard the promise", flagged, ParseExpression($"_ = {flagged}"));
        }
    }
}
