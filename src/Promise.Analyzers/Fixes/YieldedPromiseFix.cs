using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Adds the Unity package's <c>AsCoroutine()</c> to a yielded promise.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class YieldedPromiseFix() : Fix(YieldedPromise.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        var promise = flagged switch
        {
            _ when operation.Type.IsOur("Deferred") => Write.Member(flagged, "Promise"),
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax asTask } when operation.Type.IsTask() => asTask.Expression,
            _ => flagged,
        };
        yield return new("Wait with AsCoroutine()", flagged, Write.Call(promise, "AsCoroutine")) { Import = Symbols.UnityPackage };
    }
}
