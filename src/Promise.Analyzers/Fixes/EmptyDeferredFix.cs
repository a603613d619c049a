using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Turns <c>new Deferred&lt;T&gt;()</c> into <c>Promise.WithResolvers&lt;T&gt;()</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class EmptyDeferredFix() : Fix(EmptyDeferred.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        var deferred = (INamedTypeSymbol)operation.Type;
        var value = deferred.IsGenericType ? $"<{Write.Name(deferred.TypeArguments[0], operation)}>" : "";
        yield return new("Use Promise.WithResolvers", flagged, SyntaxFactory.ParseExpression($"{Write.PromiseClass(operation)}.WithResolvers{value}()"));
    }
}
