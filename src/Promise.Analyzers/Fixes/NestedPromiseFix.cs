using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Fixes;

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
        else if (inner.AsPromise() is { } plain && !plain.Is(inner))
        {
            var type = Write.Name(plain, operation);
            yield return new("Cast to the plain promise type", flagged, lambda is null ? Write.Cast(type, flagged) : Write.Results(lambda, value => Write.Cast(type, value)));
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
