using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Gives the promise of a deferred, or the task of a <c>TaskCompletionSource</c>, in its place.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ReturnedDeferredFix() : Fix(ReturnedDeferred.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        if (operation.Type is { } type && ReturnedDeferred.PropertyToWaitFor(type) is { } property)
        {
            yield return new($"Give its {property}", flagged, Write.Member(flagged, property));
        }
    }
}
