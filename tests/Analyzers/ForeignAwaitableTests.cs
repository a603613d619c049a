using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class ForeignAwaitableTests() : RuleTest(ForeignAwaitable.Id)
{
    [Theory]
    [InlineData("p.Then(x => [|NextSignal()|]).Done();")]
    [InlineData("p.Then(x => [|Task.Yield()|]).Done();")]
    [InlineData("p.Then(x => [|loop.SwitchTo()|]).Done();")]
    [InlineData("p.Then(x => [|new Request()|]).Done();")]
    [InlineData("p.Then(x => { if (flag) return [|NextSignal()|]; return null; }).Done();")]
    [InlineData("p.Then(async x => { await q; return [|NextSignal()|]; }).Done();")]
    [InlineData("plain.Then([|NextSignal|]).Done();")]
    [InlineData("Func<Signal> next = NextSignal; plain.Then([|next|]).Done();")]
    [InlineData("plain.Catch(e => [|NextSignal()|]);")]
    [InlineData("p.Finally(() => [|NextSignal()|]).Done();")]
    [InlineData("Promise.Try(() => [|NextSignal()|]).Done();")]
    [InlineData("Promise.Resolve([|NextSignal()|]).Done();")]
    [InlineData("Promise.Cast([|NextSignal()|]).Done();")]
    [InlineData("Oath.Retry(attempt => [|NextSignal()|], 3).Done();")]
    [InlineData("new CancellablePromise((resolve, reject, onCancel) => onCancel(() => [|NextSignal()|])).Done();")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("p.Then(x => Load()).Then(x => LoadAsync()).Then(x => new ValueTask<int>(1)).Then(x => SaveAsync()).Done();")]
    [InlineData("p.Then(x => LoadAsync().ConfigureAwait(false)).Done();")]
    [InlineData("p.Then(x => SaveAsync().ConfigureAwait(false)).Done();")]
    [InlineData("p.Then(x => new ValueTask().ConfigureAwait(false)).Done();")]
    [InlineData("p.Then(x => new FrameClock().NextFrame()).Done();")]
    [InlineData("p.Then(x => new AwaitableThenable()).Done();")]
    [InlineData("p.Then(async x => await NextSignal()).Done();")]
    [InlineData("p.Then(x => time).Done();")]
    [InlineData("Signal kept; p.Then(x => kept = NextSignal()).Done();")]
    [InlineData("p.Then<Signal>(x => NextSignal()).Done();")]
    [InlineData("Promise.Resolve<Signal>(NextSignal()).Catch(e => NextSignal());")]
    [InlineData("p.Then(x => list.Select(each => { return NextSignal(); })).Done();")]
    [InlineData("Task.Run(() => NextSignal());")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("p.Done(x => NextSignal());", "A Signal can be awaited, but is no promise, thenable or task")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("p.Then(x => NextSignal()).Done();", "p.Then(async x => await NextSignal()).Done();")]
    [InlineData("p.Done(x => Task.Yield());", "p.Done(async x => await Task.Yield());")]
    [InlineData("p.Done(x => { Log(x); return NextSignal(); });", "p.Done(async x => { Log(x); return await NextSignal(); });")]
    [InlineData("p.Done(async x => flag ? NextSignal() : NextSignal());", "p.Done(async x => await (flag ? NextSignal() : NextSignal()));")]
    [InlineData("p.Done(x => { if (flag) return null; return NextSignal(); });")]
    [InlineData("plain.Done(NextSignal);")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
