using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class EmptyDeferredTests() : RuleTest(EmptyDeferred.Id)
{
    [Theory]
    [InlineData("var d = [|new Deferred<int>()|];")]
    [InlineData("var d = [|new Deferred()|];")]
    [InlineData("Deferred<string> d = [|new()|];")]
    [InlineData("Log([|new Deferred<int> { }|]);")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("var d = Promise.WithResolvers<int>();")]
    [InlineData("Deferred<int> d = default; if (flag) d = Promise.WithResolvers<int>();")]
    [InlineData("var slots = new Deferred<int>[4]; var waiting = new List<Deferred>();")]
    [InlineData("var d = new Elsewhere.Deferred();")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("var d = new Deferred<int>();", "Write Promise.WithResolvers<int>().")]
    [InlineData("var d = new Deferred();", "Write Promise.WithResolvers().")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("var d = new Deferred<List<int>>();", "var d = Promise.WithResolvers<List<int>>();")]
    [InlineData("Deferred d = new();", "Deferred d = Promise.WithResolvers();")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
