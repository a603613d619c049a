using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class BlockingInHandlerTests() : RuleTest(BlockingInHandler.Id)
{
    [Theory]
    [InlineData("p.Then(x => [|q.Get()|]).Done();")]
    [InlineData("p.Then(x => [|Load().Get(time)|]).Done();")]
    [InlineData("p.Then(x => q?[|.Get()|]).Done();")]
    [InlineData("p.Catch(e => { [|Save().Get()|]; });")]
    [InlineData("p.Finally(() => [|plain.Get()|]).Done();")]
    [InlineData("p.Done(x => Log([|q.Get()|] + [|q.Get()|]));")]
    [InlineData("p.Then(this, (self, x) => [|self.q.Get()|]).Done();")]
    [InlineData("loop.OnIdle(() => [|q.Get()|]);")]
    [InlineData("p.Then(x => Promise.Try(() => [|q.Get()|])).Done();")]
    [InlineData("Oath.MapLimit(new[] { 1 }, 1, (x, token) => [|Load().Get()|]).Done();")]
    [InlineData("var r = Oath.MapStream(ids, 1, (x, token) => Find([|Load().Get()|]));")]
    [InlineData("var r = Oath.MapStreamUnordered(ids, 1, (x, token) => Find([|Load().Get()|]));")]
    [InlineData("Oath.Sequence(() => Promise.Resolve([|q.Get()|])).Done();")]
    [InlineData("Oath.Retry(attempt => [|Load().Get()|], 3).Done();")]
    [InlineData("new DataLoader<int, int>(keys => Promise.Resolve<IReadOnlyList<int>>(new[] { [|q.Get()|] }));")]
    [InlineData("PromiseLoop.Run(async () => { await p; [|q.Get()|]; });")]
#if !CSHARP9
    [InlineData("Promises.Relay.NodeFieldExtensions.NodeField(null, (context, id) => [|q.Get()|]);")]
#endif
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("Log(p.Then(x => x).Get());")]
    [InlineData("p.Then(x => Task.Run(() => q.Get())).Done();")]
    [InlineData("p.Then(x => { int Local() => q.Get(); Log((Func<int>)Local); }).Done();")]
    [InlineData("Promise.Try(() => q.Get()).Done();")]
    [InlineData("new Promise<int>((resolve, reject) => resolve(q.Get())).Done();")]
    [InlineData("PromiseLoop.Run(() => Promise.Resolve(q.Get()));")]
    [InlineData("Log(Promise.Promisify(() => q.Get()));")]
    [InlineData("p.Then(x => p.Get()).Done();")]
    [InlineData("Promise.All(p, q).Then(() => p.Get() + q.Get()).Done();")]
    [InlineData("var both = Promise.Join(p, q); both.Then(() => q.Get()).Done();")]
    [InlineData("Promise.AllSettled(list).Then(() => { foreach (var each in list) Log(each.Get()); }).Done();")]
    [InlineData("Promise.All(list).Then(() => list[0].Get()).Done();")]
    [InlineData("p.Then(x => q.State == PromiseState.Pending ? 0 : q.Get()).Done();")]
    [InlineData("p.Then(async x => { await q; return q.Get(); }).Done();")]
    [InlineData("q.Get(); p.Then(x => q.Get()).Done();")]
    [InlineData("p.Then(x => Promise.Resolve(x).Get()).Done();")]
    [InlineData("var d = Promise.WithResolvers<int>(); d.Resolve(1); p.Then(x => d.Promise.Get()).Done();")]
    [InlineData("p.Then(x => new Elsewhere.Promise().Get()).Done();")]
    [InlineData("((IThenable<int>)new AwaitableThenable()).Then(x => q.Get(), e => { });")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("p.Done(x => q.Get());", "inside a callback of Done if the promise is pending. Await the promise")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("p.Done(async x => Log(q.Get()));", "p.Done(async x => Log(await q));")]
    [InlineData("p.Done(async x => Log(Load().Get().ToString()));", "p.Done(async x => Log((await Load()).ToString()));")]
    [InlineData("p.Done(async x => Log(q.Get(time)));")]
    [InlineData("p.Done(async x => Log(other?.q.Get()));")]
    [InlineData("p.Done(x => Log(q.Get()));")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
