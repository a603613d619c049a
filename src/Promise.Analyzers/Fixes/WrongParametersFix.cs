using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Promises.Analyzers.Fixes;

/// <summary>Gives a callback the parameters that its call passes, adding discards or removing parameters that it does not use.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class WrongParametersFix() : Fix(WrongParameters.Id)
{
    private const string Discard = "_";

    private protected override bool MendsAnError => true;

    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        if (flagged.Parent is not ArgumentSyntax argument || FailedCall.Around(argument, operation.SemanticModel) is not { } call)
        {
            yield break;
        }

        if (WrongParameters.NearestSignature(call, argument) is not { Parameters.Length: var wanted })
        {
            yield break;
        }

        var mended = flagged is LambdaExpressionSyntax lambda ? WithParameters(lambda, wanted) : Wrapped(flagged, call.ParameterCounts(argument), wanted);
        if (mended is not null)
        {
            yield return new("Take the parameters that the call passes", flagged, mended);
        }
    }

    private static ExpressionSyntax? WithParameters(LambdaExpressionSyntax lambda, int wanted)
    {
        var parameters = lambda.Parameters();

        // A name that comes or goes could change what the body refers to, and still compile.
        var changedNames = wanted > parameters.Count ? [Discard] : parameters.Skip(wanted).Select(parameter => parameter.Identifier.ValueText);
        var namesInBody = lambda.Body.DescendantTokens().Select(token => token.ValueText);
        if (changedNames.Intersect(namesInBody).Any())
        {
            return null;
        }

        var kept = parameters.Take(wanted).Select(parameter => parameter.ToString());
        var modifiers = lambda.AsyncKeyword == default ? "" : "async ";
        var fromArrow = lambda.ToString().Substring(lambda.ArrowToken.SpanStart - lambda.SpanStart);
        var isTyped = parameters.Take(wanted).Any(parameter => parameter.Type is not null);
        return ParseExpression($"{modifiers}{ParameterList([.. kept], wanted, isTyped)} {fromArrow}");
    }

    /// <summary>A lambda that calls a method, and passes on as many of its parameters as the method takes.</summary>
    private static ExpressionSyntax? Wrapped(ExpressionSyntax method, IReadOnlyList<int> counts, int wanted)
    {
        // With more than a bare name, the lambda would evaluate the rest later than the call did.
        if (method is not SimpleNameSyntax || counts.Count != 1 || counts[0] > Math.Min(1, wanted))
        {
            return null;
        }

        string[] passed = counts[0] == 0 ? [] : ["item"];
        return ParseExpression($"{ParameterList(passed, wanted, isTyped: false)} => {method}({string.Join(", ", passed)})");
    }

    private static string ParameterList(string[] first, int count, bool isTyped)
    {
        var all = string.Join(", ", first.Concat(Enumerable.Repeat(Discard, count - first.Length)));
        return count == 1 && !isTyped ? all : $"({all})";
    }
}
