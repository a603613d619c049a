using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class MismatchedRecoveryTests() : RuleTest(MismatchedRecovery.Id)
{
    [Theory]
    [InlineData("var r = p.Catch(e => [|\"none\"|]);")]
    [InlineData("p.Catch(e => [|e.Message|]).Done();")]
    [InlineData("var r = p.Catch((TimeoutException e) => [|0.5|]);")]
    [InlineData("var r = p.Catch(e => { Log(e); return [|false|]; });")]
    [InlineData("string Fallback() => \"\"; var r = p.Catch(e => { Log(e); return [|Fallback()|]; });")]
    [InlineData("var r = p.Catch(e => [|new InvalidOperationException(\"\", e)|]);")]
    [InlineData("var r = p.Catch(e => [|Promise.Resolve(\"none\")|]);")]
    [InlineData("var r = p.Then(x => new List<int>()).Catch(e => [|Enumerable.Empty<int>()|]);")]
    [InlineData("var r = p?.Catch(e => [|\"none\"|]);")]
    [InlineData("var r = p.Then(x => x + 1, e => [|\"none\"|]);")]
    [InlineData("var r = plain.Then(() => Load(), e => [|\"none\"|]);")]
    [InlineData("var r = p.Catch(e => flag ? Load() : [|0|]);")]
    [InlineData("var r = p.Catch(e => { if (flag) return Load(); return [|0|]; });")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("var r = p.Catch(e => 0).Catch(e => Load()).Catch(e => Promise.Resolve(0)).Catch(e => throw e).Catch(e => (short)0);")]
    [InlineData("var r = p.Catch(e => null); var s = p.Catch(e => default);")]
    [InlineData("p.Catch(e => Log(e));")]
    [InlineData("p.Catch(e => deferred.Reject(e));")]
    [InlineData("var seen = new HashSet<Exception>(); p.Catch(e => seen.Add(e)); p.Catch(e => seen?.Add(e));")]
    [InlineData("p.Catch(e => flag = true); var count = 0L; p.Catch(e => count++);")]
    [InlineData("p.Catch(e => Save()); p.Catch(e => plain); p.Catch(e => SaveAsync()); p.Catch(e => Promise.Resolve());")]
    [InlineData("Promise<string> Report(Exception e) => null; p.Catch(e => Report(e)); p.Catch(async e => await Report(e));")]
    [InlineData("object work = plain; p.Catch(e => work);")]
    [InlineData("plain.Catch(e => \"none\");")]
    [InlineData("var r = p.Then(x => (object)x).Catch(e => \"none\");")]
    [InlineData("p.Then(x => Log(x), e => false);")]
    [InlineData("p.Then(x => deferred.Resolve(x), e => Log(e));")]
    [InlineData("p.Done(x => x, e => \"none\");")]
    [InlineData("p.Catch(e => flag ? deferred.Reject(e) : false); p.Catch(e => flag && deferred.Reject(e));")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("var r = p.Catch(e => \"none\");", "This Catch gives a Promise with no value, because its handler returns string where the chain has int. Return int")]
    [InlineData("var r = p.Catch(e => flag ? Load() : 0);", "Wrap the value in Promise.Resolve(...).")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Fact]
    public async Task LaterLinkThatNeedsTheValue_AddsNoSecondWarning() =>
        (await new Snippet("var r = p.Catch(e => \"none\").Then(x => x + 1);") { Compiles = false }.Warnings()).ShouldHaveSingleItem().Id.ShouldBe(MismatchedRecovery.Id);
}
