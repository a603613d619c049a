using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class NestedPromiseTests() : RuleTest(NestedPromise.Id)
{
    [Theory]
    [InlineData("var r = p.Then([|async x => { await q; return Load(); }|]);")]
    [InlineData("var r = p.Then([|async x => { await q; return LoadAsync(); }|]);")]
    [InlineData("Promise.Try([|async () => Load()|]).Done(value => Log(value));")]
    [InlineData("async Task A() => Log(await p.Then([|async x => Load()|]).Finally(() => { }));")]
#if CSHARP9
    [InlineData("var r = p.Then([|x => plain|], e => throw e);")]
    [InlineData("var r = p.Then([|x => Fetch()|]);")]
    [InlineData("var r = plain.Then([|Fetch|]);")]
    [InlineData("var r = Promise.Resolve([|Fetch()|]);")]
    [InlineData("var r = Promise.Promisify([|() => Fetch()|]);")]
    [InlineData("var r = p.Then(this, [|(self, x) => self.Fetch()|]);")]
    [InlineData("var r = Oath.Retry([|attempt => Fetch()|], 3);")]
    [InlineData("var r = Oath.Map(list, [|x => Fetch()|]);")]
    [InlineData("var r = p.Then(x => q.Then([|y => Fetch()|]));")]
#endif
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("var r = p.Then(x => Load()); var s = p.Then(async x => await Load()); var t = Promise.Resolve(p);")]
    [InlineData("var r = p.Then(x => (Promise<int>)Fetch());")]
    [InlineData("var r = p.Then<Task<int>>(async x => LoadAsync());")]
    [InlineData("var r = p.Then(x => LoadAsync().ConfigureAwait(false));")]
    [InlineData("var r = p.Then(x => list);")]
    [InlineData("var r = p.Finally(() => Fetch());")]
    [InlineData("var r = p.Then(q, (state, x) => x);")]
    [InlineData("var r = Promise.All(new Promise<Task>[0]);")]
    [InlineData("p.Then(x => Oath.Delay(time)).Then(() => Log(0)).Done();")]
    [InlineData("p.Then(x => Fetch()).Then(_ => Log(0)).Done();")]
    [InlineData("p.Then(x => Fetch()).Then(Save).Done();")]
    [InlineData("p.Then(x => Fetch()).Finally(() => Log(0)).Done();")]
    [InlineData("p?.Then(x => Fetch()).Catch(e => Log(e));")]
    [InlineData("p.Then(x => q.Then(y => Fetch())).Done();")]
    [InlineData("Promise A() => p.Then(x => Fetch()); _ = p.Then(x => Fetch());")]
    [InlineData("async Task A() { await p.Then(x => Fetch()); }")]
#if !CSHARP9
    [InlineData("var r = p.Then(x => plain, e => throw e); var s = p.Then(x => Fetch()); var t = Promise.Resolve(Fetch());")]
#endif
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("var r = p.Then(async x => Load());", "gives a Promise<Promise<int>>, so the value stays wrapped. Await the Promise<int> before returning it.")]
#if CSHARP9
    [InlineData("var r = p.Then(x => Fetch());", "Cast the CancellablePromise<int> to Promise<int>.")]
    [InlineData("var r = p.Then(x => plain, e => throw e);", "Give Then one handler")]
#endif
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("var r = p.Then(async x => { await q; return Load(); });", "var r = p.Then(async x => { await q; return await Load(); });")]
#if CSHARP9
    [InlineData("var r = p.Then(x => Fetch());", "var r = p.Then(x => (Promise<int>)Fetch());")]
    [InlineData("var r = Promise.Resolve(Fetch());", "var r = Promise.Resolve((Promise<int>)Fetch());")]
    [InlineData("var r = p.Then(x => plain, e => throw e);", "var r = p.Then(x => plain);")]
    [InlineData("var r = p.Then(x => plain, e => throw error);")]
    [InlineData("var r = plain.Then(Fetch);")]
#endif
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
