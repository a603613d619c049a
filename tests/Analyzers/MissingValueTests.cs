using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class MissingValueTests() : ErrorRuleTest(MissingValue.Id)
{
    [Theory]
    [InlineData("var r = p.[|Catch|](e => Log(e)).Then(x => x + 1);")]
    [InlineData("p.[|Catch|](e => { Log(e); }).Finally(() => Log(0)).Catch(e => Log(e)).Done(x => Log(x));")]
    [InlineData("var r = p.[|Catch|](e => Save()).Then(Find);")]
    [InlineData("var r = p.[|Catch|](e => deferred.Reject(e)).Then((int x) => x).Then(x => x).Then(x => x);")]
    [InlineData("var r = p?.[|Catch|](e => Log(e)).Then(x => x + 1);")]
    [InlineData("var r = p.[|Catch|](e => Log(e))?.Then(x => x + 1);")]
    [InlineData("var logged = p.[|Catch|](e => Log(e)); var r = logged.Then(x => x + 1);")]
    [InlineData("var r = p.[|Then|](x => x + 1, e => Log(e)).Then(x => x + 1);")]
    [InlineData("var r = p.[|Then|](x => Log(x)).Then(x => x + 1);")]
    [InlineData("var r = p.[|Then|](x => Store(x)).Catch(e => Log(e)).Then(x => x + 1);")]
    [InlineData("var r = Promise.[|All|](p, Promise.Resolve(\"s\")).Then(both => both[0]);")]
    [InlineData("var r = Promise.[|Race|](p, Oath.Delay(time)).Then(x => x + 1);")]
    [InlineData("Promise<int> A() => p.[|Catch|](e => Log(e));")]
    [InlineData("Promise<int> r = p.[|Catch|](e => Log(e));")]
    [InlineData("async Task A() { var x = await p.[|Catch|](e => Log(e)); }")]
    [InlineData("async Task<int> A() { return await p.[|Catch|](e => Log(e)); }")]
    [InlineData("async Task A() { Log(await p.[|Catch|](e => Log(e))); }")]
    [InlineData("int x = p.[|Catch|](e => Log(e)).Get();")]
    [InlineData("var r = q.Then(y => p.[|Catch|](e => Log(e)).Then(x => x + y));")]
    [InlineData("var r = Oath.[|MapLimit|](ids, 2, (id, token) => id > 0 ? Find(id) : id).Then(all => all.Length);")]
    public Task Error_IsExplained(string code) => Explains(code);

    [Theory]
    [InlineData("var r = p.Catch(e => 0).Then(x => x.Missing);")]
    [InlineData("var r = p.Catch(e => Log(e)).Then(() => missing);")]
    [InlineData("var r = p.Catch(e => Log(missing)).Then(x => x + 1);")]
    [InlineData("Promise<int> r = Save();")]
    [InlineData("Promise<string> r = p.Catch(e => 0);")]
    public Task OtherError_IsLeftToTheCompiler(string code) => LeavesToTheCompiler(code);

    [Theory]
    [InlineData("var r = p.Catch(e => Log(e))\n.Then(x => x + 1);", "This Catch drops the value that line 9 needs, because its rejection handler does not return int. Have that handler return int or throw")]
    [InlineData("var r = p.Then(x => Log(x)).Then(x => x + 1);", "its handler returns no value")]
    [InlineData("var r = Promise.All(p, Promise.Resolve(\"s\")).Then(both => 0);", "Promise.Join")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("p.Catch(e => Log(e)).Then(() => Log(0)).Done();")]
    [InlineData("async Task A() { await p.Catch(e => Log(e)); } async Task B() => await p.Catch(e => Log(e));")]
    [InlineData("p.Catch(e => Log(e)).Get(); Later(() => p.Catch(e => Log(e)).Get());")]
    [InlineData("var r = (Promise<int>)p.Catch(e => Log(e)); var s = p.Catch(e => Log(e)) as Promise<int>;")]
    [InlineData("Promise r = p.Catch(e => Log(e)); var s = flag ? p : p.Catch(e => Log(e));")]
    public async Task CodeThatCompiles_IsSilent(string code) => (await new Snippet(code).Warnings()).ShouldBeEmpty();
}
