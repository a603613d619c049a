using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Promises.Analyzers.Fixes;

/// <summary>The code fixes of one rule. An edit may change what a call binds to, so each is offered only if the code still compiles.</summary>
public abstract class Fix : CodeFixProvider
{
    private protected Fix(string id) => FixableDiagnosticIds = ImmutableArray.Create(id);

    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; }

    public sealed override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var token = context.CancellationToken;
        if (await context.Document.GetSemanticModelAsync(token).ConfigureAwait(false) is not { } model)
        {
            return;
        }

        var root = await model.SyntaxTree.GetRootAsync(token).ConfigureAwait(false);
        if (root.FindNode(context.Span, getInnermostNodeForTie: true) is not ExpressionSyntax flagged || model.GetOperation(flagged, token) is not { } operation)
        {
            return;
        }

        var errors = CountErrors(model, token);
        foreach (var edit in Edits(flagged, operation))
        {
            var edited = context.Document.WithSyntaxRoot(root.ReplaceNode(edit.Before, edit.After));
            if (CountErrors((await edited.GetSemanticModelAsync(token).ConfigureAwait(false))!, token) <= errors)
            {
                context.RegisterCodeFix(CodeAction.Create(edit.Title, _ => Task.FromResult(edited), equivalenceKey: edit.Title), context.Diagnostics);
            }
        }
    }

    private protected abstract IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation);

    private static int CountErrors(SemanticModel model, CancellationToken token) =>
        model.GetDiagnostics(cancellationToken: token).Count(each => each.DefaultSeverity == DiagnosticSeverity.Error);
}
