namespace Promises.Analyzers.Tests;

/// <summary>The checks of <see cref="RuleTest"/> for a rule that explains a compiler error. Each also checks that the compiler does reject the code.</summary>
public abstract class ErrorRuleTest(string id)
{
    protected async Task Explains(string marked)
    {
        marked.ShouldContain("[|");
        (await Broken(marked.Replace("[|", "").Replace("|]", "")).Marked(id)).ShouldBe(marked);
    }

    /// <summary>Checks that no rule speaks of code that fails for another reason.</summary>
    protected static async Task LeavesToTheCompiler(string code) => (await Broken(code).Warnings()).ShouldBeEmpty();

    protected static async Task Says(string code, string words) => (await Broken(code).Message()).ShouldContain(words, Case.Sensitive);

    /// <summary>Checks the fixes that are offered, and that each compiles with no warning left.</summary>
    protected static async Task Offers(string code, params string[] expected)
    {
        var results = await Broken(code).Fixed();
        (await Task.WhenAll(results.Select(result => result.Text()))).ShouldBe(expected);
        foreach (var result in results)
        {
            (await result.Warnings()).ShouldBeEmpty();
        }
    }

    private static Snippet Broken(string code) => new(code) { Compiles = false };
}
