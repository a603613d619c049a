using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class ValuesForPromisesTests() : ErrorRuleTest(ValuesForPromises.Id)
{
    [Theory]
    [InlineData("var r = Oath.Map([|ids|], id => Find(id));")]
    [InlineData("var r = Oath.Filter([|ids.ToList()|], id => id > 0);")]
    [InlineData("var r = Oath.Reduce([|ids|], 0, (sum, id) => sum + id);")]
    [InlineData("var r = Oath.Map([|ids.Select(id => LoadAsync())|], x => x + 1);")]
    public Task Error_IsExplained(string code) => Explains(code);

    [Theory]
    [InlineData("var r = Oath.Map(list, x => missing);")]
    [InlineData("var r = Oath.Map(x => missing, p, q);")]
    [InlineData("var r = Oath.Map(missing, x => x);")]
    [InlineData("var r = Oath.MapLimit(ids, 2, (id, token) => missing);")]
    public Task OtherError_IsLeftToTheCompiler(string code) => LeavesToTheCompiler(code);

    [Theory]
    [InlineData("var r = Oath.Map(ids, id => Find(id));", "Oath.Map takes a list of promises, and this is a list of int. Write 'Promise.All(items.Select(...))'")]
    [InlineData("var r = Oath.Map(new[] { LoadAsync() }, x => x);", "task.ToPromise()")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);
}
