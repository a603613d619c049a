namespace Promises.Analyzers.Fixes;

/// <summary>One choice in the editor's menu: a node, and what to put in its place.</summary>
internal sealed class Edit(string title, SyntaxNode before, SyntaxNode after)
{
    public string Title => title;

    public SyntaxNode Before => before;

    public SyntaxNode After => after.WithTriviaFrom(before);

    /// <summary>The namespace of an extension method that the new code calls.</summary>
    public string? Import { get; init; }

    public SyntaxNode ApplyTo(SyntaxNode root)
    {
        var file = (CompilationUnitSyntax)root.ReplaceNode(before, After);
        if (Import is null || file.DescendantNodes().OfType<UsingDirectiveSyntax>().Any(each => each.Name?.ToString() == Import))
        {
            return file;
        }

        // The new directive ends its line as the file's other lines do.
        var lineEnd = file.DescendantTrivia().FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia));
        var directive = SyntaxFactory.ParseCompilationUnit($"using {Import};{lineEnd}").Usings[0];
        return file.AddUsings(directive);
    }
}
