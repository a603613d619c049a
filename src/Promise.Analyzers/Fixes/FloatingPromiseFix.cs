using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Promises.Analyzers.Fixes;

/// <summary>Offers each way to deal with a promise that fits the place: await it, return it, end it with <c>Done</c>, or discard it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class FloatingPromiseFix() : Fix(FloatingPromise.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        // After ?. the promise may be null, and awaiting that throws.
        if (flagged.IsInAsyncFunction() && flagged is not ConditionalAccessExpressionSyntax)
        {
            yield return new("Await the promise", flagged, Write.Await(flagged));
        }

        if (flagged.Parent is ExpressionStatementSyntax last && EndsACallback(last, operation))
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

    private static bool EndsACallback(StatementSyntax statement, IOperation operation)
    {
        if (operation.EnclosingFunction() is not IAnonymousFunctionOperation { Symbol.IsAsync: false } lambda || !lambda.IsOurCallback())
        {
            return false;
        }

        return lambda.Syntax is AnonymousFunctionExpressionSyntax { Block: { } body } && body.Statements.Last() == statement;
    }
}
