using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Promises.Analyzers.Fixes;

/// <summary>Makes every branch of a lambda return a promise. In an async lambda, it awaits the promises instead.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class MixedBranchesFix() : Fix(MixedBranches.Id)
{
    private protected override bool MendsAnError => true;

    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        var lambda = (AnonymousFunctionExpressionSyntax)flagged;
        var argument = (ArgumentSyntax)lambda.Parent!;
        var branches = FailedCall.Around(argument, operation.SemanticModel)?.BranchesOf(argument) ?? [];
        if (branches.Find(branch => branch.IsWaitedFor) is not { } leading)
        {
            yield break;
        }

        if (lambda.AsyncKeyword != default)
        {
            var waitedFor = branches.Where(branch => branch.IsWaitedFor).Select(branch => (ExpressionSyntax)branch.Node);
            yield return new("Await in place of returning", lambda, lambda.ReplaceNodes(waitedFor, (_, value) => Write.Await(value).WithTriviaFrom(value)));
            yield break;
        }

        var resolve = $"{Write.PromiseClass(operation)}.Resolve";
        var toMend = branches.Where(branch => !branch.Type.IsPromise() && (branch.Type is not null || branch.ReturnsNothing)).ToDictionary(branch => branch.Node);
        var mended = lambda.ReplaceNodes(toMend.Keys, (original, current) => current switch
        {
            BlockSyntax block => WithLastStatement(block, ParseStatement($"return {resolve}();")),
            ReturnStatementSyntax => ParseStatement($"return {resolve}();").WithTriviaFrom(current),
            _ => ParseExpression($"{resolve}{TypeArgument(toMend[original], leading, operation)}({current})").WithTriviaFrom(current),
        });
        yield return new("Return a promise on every branch", lambda, mended);
    }

    // Beside a Promise<long>, a bare Promise.Resolve(0) would compile and leave the link with no value.
    private static string TypeArgument(Branch branch, Branch leading, IOperation at)
    {
        var wanted = leading.Type.PromisedValue();
        var isInferredRightly = wanted is null || branch.IsWaitedFor || wanted.Is(branch.Type);
        return isInferredRightly ? "" : $"<{Write.Name(wanted!, at)}>";
    }

    /// <summary>Adds a statement that is laid out as the one before it, on a line of its own or on the same line.</summary>
    private static BlockSyntax WithLastStatement(BlockSyntax block, StatementSyntax statement)
    {
        var previous = block.Statements.Last();
        var indent = previous.GetLeadingTrivia().LastOrDefault(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia));
        var trailing = previous.GetTrailingTrivia();
        var ending = trailing.Count == 0 ? Space : trailing.Last();
        return block.AddStatements(statement.WithLeadingTrivia(indent).WithTrailingTrivia(ending));
    }
}
