using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class ReturnedPromisesTests() : RuleTest(ReturnedPromises.Id)
{
    [Theory]
    [InlineData("plain.Then(() => [|ids.Select(Store)|]).Done();")]
    [InlineData("plain.Then(() => [|ids.Select(id => Find(id)).ToList()|]).Then(() => Log(0)).Done();")]
    [InlineData("var r = plain.Then(() => [|ids.Select(Store)|]);")]
    [InlineData("plain.Then(() => [|list|]).Then(() => Log(0)).Done();")]
    [InlineData("plain.Then(() => [|new[] { Save(), Save() }|]).Done();")]
    [InlineData("plain.Then(() => [|ids.Select(async id => await Find(id))|]).Done();")]
    [InlineData("plain.Then(() => [|(Save(), Load())|]).Done();")]
    [InlineData("plain.Then(() => [|ids.ToDictionary(id => id, Find)|]).Done();")]
    [InlineData("IEnumerable<Promise> Saves() => null; Promise A() => plain.Then([|Saves|]);")]
    [InlineData("p.Finally(() => [|ids.Select(Store)|]).Done(x => Log(x));")]
    [InlineData("Promise.Try(() => [|ids.Select(Store)|]).Done();")]
    [InlineData("Oath.MapLimit(ids, 2, (id, token) => [|ids.Select(Store)|]).Done();")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("plain.Then(() => Promise.All(ids.Select(Store))).Done();")]
    [InlineData("plain.Then(() => ids.Select(Store)).Then(saves => Promise.All(saves)).Done();")]
    [InlineData("plain.Then(() => ids.Select(Find)).Then(Promise.Race).Done();")]
    [InlineData("async Task A() { foreach (var each in await plain.Then(() => ids.Select(Store))) await each; }")]
    [InlineData("async Task A() { var (a, b) = await plain.Then(() => (p, q)); }")]
    [InlineData("var r = plain.Then(() => list);")]
    [InlineData("plain.Then(() => list = ids.Select(Find).ToArray()).Done();")]
    [InlineData("plain.Then(() => ids.Select(id => id + 1)).Then(() => \"text\").Then(() => (p, 1)).Done();")]
    [InlineData("Promise<IEnumerable<Promise>> A() => plain.Then(() => ids.Select(Store));")]
    [InlineData("object A() => plain.Then(() => ids.Select(Find));")]
#if !CSHARP9
    [InlineData("Promises.Relay.NodeFieldExtensions.NodeField(null, (context, id) => ids.Select(Find));")]
    [InlineData("Promises.Relay.NodeFieldExtensions.NodeField(null, (context, id) => plain.Then(() => ids.Select(Find)));")]
#endif
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("plain.Done(() => ids.Select(Store));", "This IEnumerable<Promise> is taken for a plain value, so nothing waits for what it holds. Combine them with Promise.All(...).")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("plain.Then(() => ids.Select(Store)).Done();", "plain.Then(() => Promise.All(ids.Select(Store))).Done();")]
    [InlineData("plain.Done(() => ids.Select(id => SaveAsync()));", "plain.Done(() => Task.WhenAll(ids.Select(id => SaveAsync())));")]
    [InlineData("plain.Done(() => (Save(), Load()));", "plain.Done(() => Promise.All(Save(), Load()));")]
    [InlineData("plain.Done(() => ids.ToDictionary(id => id, Find));", "plain.Done(() => Promise.ForDictionary(ids.ToDictionary(id => id, Find)));")]
    [InlineData("var both = (p, q); plain.Done(() => both);")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
