namespace Promises.Analyzers.Tests;

public abstract class RuleTest(string id)
{
    /// <summary>Checks that the rule underlines just what stands between <c>[|</c> and <c>|]</c>, and that no other rule speaks.</summary>
    protected async Task Warns(string marked)
    {
        marked.ShouldContain("[|");
        (await new Snippet(Unmarked(marked)).Marked(id)).ShouldBe(marked);
    }

    protected static string Unmarked(string marked) => marked.Replace("[|", "").Replace("|]", "");

    protected static async Task IsSilent(string code) => (await new Snippet(code).Warnings()).ShouldBeEmpty();

    protected static async Task Says(string code, string words) => (await new Snippet(code).Message()).ShouldContain(words, Case.Sensitive);

    /// <summary>Checks the fixes that are offered, and that each compiles with no warning left.</summary>
    protected static async Task Offers(string code, params string[] expected)
    {
        var results = await new Snippet(code).Fixed();
        (await Task.WhenAll(results.Select(result => result.Text()))).ShouldBe(expected);
        foreach (var result in results)
        {
            (await result.Warnings()).ShouldBeEmpty();
        }
    }
}
