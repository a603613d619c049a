using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class ReturnedDeferredTests() : RuleTest(ReturnedDeferred.Id)
{
    [Theory]
    [InlineData("plain.Then(() => [|deferred|]).Done();")]
    [InlineData("plain.Then(() => [|deferred|]).Then(() => Log(0)).Done();")]
    [InlineData("p.Then(x => { var asked = Promise.WithResolvers(); Log(asked); return [|asked|]; }).Then(_ => Log(0)).Done();")]
    [InlineData("Promise A() => plain.Then(() => [|deferred|]);")]
    [InlineData("async Task A() { await plain.Then(() => [|deferred|]); }")]
    [InlineData("var r = plain.Then(() => [|deferred|]);")]
    [InlineData("var r = plain.Then(() => [|deferred|]); r.Then(() => Log(0)).Done();")]
    [InlineData("p.Then(async x => { await q; return [|deferred|]; }).Done();")]
    [InlineData("plain.Catch(e => [|deferred|]);")]
    [InlineData("var r = p.Finally(() => [|deferred|]); Log(r);")]
    [InlineData("p.Done(x => [|deferred|]);")]
    [InlineData("Deferred Ask() => default; plain.Then([|Ask|]).Done();")]
    [InlineData("Promise A() => Promise.Resolve([|deferred|]);")]
    [InlineData("Oath.Retry(attempt => [|deferred|], 3).Done();")]
    [InlineData("var source = new TaskCompletionSource<int>(); plain.Then(() => [|source|]).Done();")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("plain.Then(() => deferred.Promise).Done();")]
    [InlineData("plain.Then(() => deferred.Resolve(1)).Done();")]
    [InlineData("plain.Then(() => deferred).Then(d => d.Resolve(1)).Done();")]
    [InlineData("plain.Then(() => deferred).Finally(() => { }).Done(d => d.Resolve(1));")]
    [InlineData("var r = plain.Then(() => deferred); r.Done(); r.Done(d => d.Resolve(1));")]
    [InlineData("Promise<Deferred<int>> A() => plain.Then(() => deferred);")]
    [InlineData("Promise<Deferred<int>> r = plain.Then(() => deferred);")]
    [InlineData("async Task A() { var d = await plain.Then(() => deferred); d.Resolve(1); }")]
    [InlineData("p.Then(x => q.Then(y => deferred)).Done(d => d.Resolve(1));")]
    [InlineData("Log(plain.Then(() => deferred));")]
    [InlineData("plain.Then<Deferred<int>>(() => deferred).Done();")]
    [InlineData("plain.Then(() => deferred = Promise.WithResolvers<int>()).Done();")]
    [InlineData("var waiting = new Queue<Deferred>(); plain.Finally(() => waiting.Dequeue()).Done();")]
    [InlineData("Deferred Register(Deferred d) => d; new Promise(d => Register(d)).Done();")]
    [InlineData("Oath.Reduce(list, deferred, (sum, x) => sum).Done();")]
    [InlineData("Func<Deferred<int>> get = () => deferred;")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("plain.Done(() => deferred);", "A Deferred<int> is taken for a plain value, so nothing waits for it to settle. Give its '.Promise'.")]
    [InlineData("plain.Done(() => new TaskCompletionSource<int>());", "Give its '.Task'.")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("plain.Then(() => deferred).Done();", "plain.Then(() => deferred.Promise).Done();")]
    [InlineData("plain.Done(() => flag ? deferred : deferred);", "plain.Done(() => (flag ? deferred : deferred).Promise);")]
    [InlineData("plain.Done(() => new TaskCompletionSource<int>());", "plain.Done(() => new TaskCompletionSource<int>().Task);")]
    [InlineData("Deferred Ask() => default; plain.Done(Ask);")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
