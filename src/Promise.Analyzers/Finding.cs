namespace Promises.Analyzers;

/// <summary>The code to underline, and what fills the holes in the rule's message.</summary>
internal sealed class Finding(SyntaxNode node, params object[] arguments)
{
    public SyntaxNode Node => node;

    public object[] Arguments => arguments;
}
