using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class EmptyDeferredFix() : Fix(EmptyDeferred.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        var deferred = (INamedTypeSymbol)operation.Type;
        var promise = deferred.ContainingNamespace.GetTypeMembers("Promise", arity: 0)[0];
        var value = deferred.IsGenericType ? $"<{Write.Name(deferred.TypeArguments[0], operation)}>" : "";
        yield return new("Use Promise.WithResolvers", flagged, SyntaxFactory.ParseExpression($"{Write.Name(promise, operation)}.WithResolvers{value}()"));
    }
}
