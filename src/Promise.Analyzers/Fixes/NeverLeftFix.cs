using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Promises.Analyzers.Fixes;

/// <summary>Offers both things that a dropped <c>Enter()</c> may have meant: to stay entered for the rest of the block, or for good.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class NeverLeftFix() : Fix(NeverLeft.Id)
{
    private const string LocalName = "entered";

    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        if (flagged.Parent is not ExpressionStatementSyntax statement)
        {
            yield break;
        }

        if (CanStayEnteredToTheEndOfItsBlock(statement))
        {
            yield return new("Leave at the end of this block", statement, ParseStatement($"using var {LocalName} = {flagged};"));
        }

        yield return new("Bind the loop to this thread for good", flagged.MethodName()!, IdentifierName("BindToThread"));
    }

    private static bool CanStayEnteredToTheEndOfItsBlock(StatementSyntax statement)
    {
        if (statement.Parent is not BlockSyntax block)
        {
            return false;
        }

        // A thread must not stay entered across an await, and the new local must not hide a field that the block uses.
        var suspendsLater = block.Suspensions().Any(token => token.SpanStart > statement.SpanStart);
        var isNameTaken = block.DescendantTokens().Any(token => token.ValueText == LocalName);
        return !suspendsLater && !isNameTaken;
    }
}
