using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Starts a returned coroutine with the Unity package's <c>ToPromise()</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class NeverStartedFix() : Fix(NeverStarted.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        if (operation.Type?.SpecialType == SpecialType.System_Collections_IEnumerator)
        {
            yield return new("Run the coroutine with ToPromise()", flagged, Write.Call(flagged, "ToPromise")) { Import = Symbols.UnityPackage };
        }
    }
}
