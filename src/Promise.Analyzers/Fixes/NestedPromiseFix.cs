using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

/// <summary>Rewrites a callback so that the compiler picks the overload that unwraps its result.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class NestedPromiseFix() : Fix(NestedPromise.Id)
{
    private protected override IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation)
    {
        var lambda = operation as IAnonymousFunctionOperation;
        var inner = lambda?.Symbol.ReturnType ?? operation.Type;
        if (lambda is { Symbol.IsAsync: true })
        {
            yield return new("Await the result", flagged, Write.Results(lambda, Write.Await));
        }
        else if (inner.AsPromise() is { } baseType && !baseType.Is(inner))
        {
            var type = Write.Name(baseType, operation);
            var cast = lambda is null ? Write.Cast(type, flagged) : Write.Results(lambda, value => Write.Cast(type, value));
            yield return new($"Cast to {type}", flagged, cast);
        }
        else if (flagged.Parent?.Parent is ArgumentListSyntax { Arguments: { Count: 2 } handlers } list && OnlyRethrows(handlers[1].Expression))
        {
            yield return new("Remove the handler that only rethrows", list, list.WithArguments(handlers.RemoveAt(1)));
        }
    }

    private static bool OnlyRethrows(ExpressionSyntax handler) =>
        handler is SimpleLambdaExpressionSyntax { Body: ThrowExpressionSyntax { Expression: IdentifierNameSyntax thrown } } lambda
        && thrown.Identifier.ValueText == lambda.Parameter.Identifier.ValueText;
}
