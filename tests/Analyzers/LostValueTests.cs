using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class LostValueTests() : RuleTest(LostValue.Id)
{
    [Theory]
    [InlineData("var r = Promise.Any([|Promise.Reject(error)|], Promise.Resolve(\"s\"));")]
    [InlineData("var r = Promise.Race(p, [|Promise.Reject(error)|], Fetch());")]
    [InlineData("var r = Promise.All(new[] { p, [|Promise.Reject(error)|] });")]
    [InlineData("var r = Promise.AllSettled([|Promise.Reject(error)|], [|Promise.Reject(\"why\")|], p);")]
    [InlineData("var r = Oath.First(p, [|Promise.Reject(error)|]);")]
#if !CSHARP9
    [InlineData("var r = Promise.Any([p, [|Promise.Reject(error)|]]);")]
#endif
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("var r = Promise.Any(Promise.Reject<string>(error), Promise.Resolve(\"s\"));")]
    [InlineData("var r = Promise.Any(Promise.Reject(error), plain);")]
    [InlineData("var r = Promise.Any(Promise.Reject(error), Promise.Reject(error));")]
    [InlineData("var r = Promise.Any(Promise.Reject(error), p, Promise.Resolve(\"s\"));")]
    [InlineData("var r = Promise.Race(p, Oath.Delay(time));")]
    [InlineData("var r = Promise.Any(new Promise[] { Promise.Reject(error), p });")]
    [InlineData("var r = Promise.Any(Promise.Reject(error), (Promise)p);")]
    [InlineData("var r = Promise.All(new object[] { Promise.Reject(error), p });")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("var r = Promise.Any(Promise.Reject(error), p);", "Write Promise.Reject<int>(...).")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("var r = Promise.Any(Promise.Reject(error), Promise.Resolve(\"s\"));", "var r = Promise.Any(Promise.Reject<string>(error), Promise.Resolve(\"s\"));")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
