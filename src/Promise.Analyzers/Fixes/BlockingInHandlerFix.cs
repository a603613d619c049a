using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Turns <c>promise.Get()</c> into <c>await promise</c>, in a handler that is async already.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class BlockingInHandlerFix() : Fix(BlockingInHandler.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        // An await has no place for Get's time-out.
        if (flagged is InvocationExpressionSyntax { ArgumentList.Arguments.Count: 0, Expression: MemberAccessExpressionSyntax get }
            && operation.Parent is not IConditionalAccessOperation
            && flagged.IsInAsyncFunction())
        {
            var awaited = Write.Await(get.Expression);
            var bindsTighter = flagged.Parent is MemberAccessExpressionSyntax or ElementAccessExpressionSyntax or ConditionalAccessExpressionSyntax
                or InvocationExpressionSyntax or PostfixUnaryExpressionSyntax;
            yield return new("Await the promise", flagged, bindsTighter ? SyntaxFactory.ParenthesizedExpression(awaited) : awaited);
        }
    }
}
