using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace Promises.Analyzers.Fixes;

/// <summary>The code fixes of one rule. An edit may change what a call binds to, so each is offered only if the code still compiles.</summary>
public abstract class Fix : CodeFixProvider
{
    private protected Fix(string id) => FixableDiagnosticIds = ImmutableArray.Create(id);

    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; }

    /// <summary>Whether the rule explains a compiler error, so that an edit is of use only if an error goes away.</summary>
    private protected virtual bool MendsAnError => false;

    public sealed override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var token = context.CancellationToken;
        if (await context.Document.GetSemanticModelAsync(token).ConfigureAwait(false) is not { } model)
        {
            return;
        }

        var root = await model.SyntaxTree.GetRootAsync(token).ConfigureAwait(false);
        if (root.FindNode(context.Span, getInnermostNodeForTie: true) is not ExpressionSyntax flagged)
        {
            return;
        }

        if (model.GetOperation(flagged, token) is not { } operation)
        {
            return;
        }

        var errorsBefore = Errors(model, token).Count;
        foreach (var edit in Edits(flagged, operation))
        {
            var edited = context.Document.WithSyntaxRoot(edit.ApplyTo(root));
            var editedModel = await edited.GetSemanticModelAsync(token).ConfigureAwait(false);
            if (IsSafe(edit, errorsBefore, Errors(editedModel!, token)))
            {
                context.RegisterCodeFix(CodeAction.Create(edit.Title, _ => Task.FromResult(edited), equivalenceKey: edit.Title), context.Diagnostics);
            }
        }
    }

    private protected abstract IEnumerable<Edit> Edits(ExpressionSyntax flagged, IOperation operation);

    private static List<Diagnostic> Errors(SemanticModel model, CancellationToken token) =>
        [.. model.GetDiagnostics(cancellationToken: token).Where(each => each.DefaultSeverity == DiagnosticSeverity.Error)];

    // The file may have errors elsewhere, which are no reason to withhold an edit.
    private bool IsSafe(Edit edit, int errorsBefore, List<Diagnostic> errorsAfter)
    {
        if (!MendsAnError)
        {
            return errorsAfter.Count <= errorsBefore;
        }

        var written = new TextSpan(edit.Before.SpanStart, edit.After.Span.Length);
        return errorsAfter.Count < errorsBefore && !errorsAfter.Exists(error => written.Contains(error.Location.SourceSpan));
    }
}
