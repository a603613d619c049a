namespace Promises.Analyzers.Fixes;

/// <summary>One choice in the editor's menu: a node, and what to put in its place.</summary>
internal sealed class Edit(string title, SyntaxNode before, SyntaxNode after)
{
    public string Title => title;

    public SyntaxNode Before => before;

    public SyntaxNode After => after.WithTriviaFrom(before);
}
