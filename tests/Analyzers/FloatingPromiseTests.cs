using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class FloatingPromiseTests() : RuleTest(FloatingPromise.Id)
{
    [Theory]
    [InlineData("[|Save()|];")]
    [InlineData("[|p.Then(x => Log(x))|];")]
    [InlineData("[|p.Then(x => Log(x), e => Log(e))|];")]
    [InlineData("[|p.Catch(e => 0).Then(x => Log(x))|];")]
    [InlineData("[|p.Finally(() => Log(0))|];")]
    [InlineData("[|p.Then(x => x).Finally(() => Log(0))|];")]
    [InlineData("[|p?.Then(x => Log(x))|];")]
    [InlineData("[|other?.other?.Save()|];")]
    [InlineData("[|Fetch()|];")]
    [InlineData("[|PromiseScope.Run(scope => Save())|];")]
    [InlineData("[|new Promise<int>((resolve, reject) => resolve(1))|];")]
    [InlineData("[|SaveAsync().ToPromise()|];")]
    [InlineData("Func<Promise> start = Save; [|start()|];")]
    [InlineData("Later(() => [|Save()|]);")]
    [InlineData("Later(() => [|other?.Save()|]);")]
    [InlineData("Action action = delegate { [|Save()|]; };")]
    [InlineData("new List<int>().ForEach(x => [|Save()|]);")]
    [InlineData("p.Then(x => { [|Save()|]; }).Done();")]
    [InlineData("void Local() => [|Save()|];")]
    [InlineData("async Task Local() { [|Save()|]; await SaveAsync(); }")]
    [InlineData("for ([|Save()|]; flag;) { }")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("Promise Local() => Save();")]
    [InlineData("async Task Local() { await Save(); await p.Then(x => x); }")]
    [InlineData("var stored = Save(); plain = Save(); plain ??= Save();")]
    [InlineData("_ = Save(); _ = p?.Then(x => x);")]
    [InlineData("Save().Done(); p?.Then(x => x).Done(); Load().Get();")]
    [InlineData("Save().Catch(e => Log(e));")]
    [InlineData("p?.Then(x => x).Catch(e => 0);")]
    [InlineData("Save().Catch((TimeoutException e) => Log(e));")]
    [InlineData("Save().Catch(e => Log(e)).Finally(() => Log(0));")]
    [InlineData("PromiseScope.Run(scope => { scope.Start(token => Save()); return Save(); }).Done();")]
    [InlineData("Save().MarkHandled();")]
    [InlineData("Log(Save());")]
    [InlineData("p.Then(x => Save()).Done();")]
    [InlineData("Later(() => plain = Save());")]
    [InlineData("Later(() => Save().Done());")]
    [InlineData("Func<Promise> start = () => Save();")]
    [InlineData("new Queue<Promise>().Dequeue(); Interlocked.Exchange(ref plain, null);")]
    [InlineData("Expression<Action<World>> quoted = world => world.Save();")]
    [InlineData("Throws(() => p.Then((Action<int>)null));")]
    [InlineData("NSubstitute.Checks.Received(other).Save();")]
    [InlineData("new Elsewhere.Promise().Then(() => { });")]
    [InlineData("SaveAsync();")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("Save();", "Return or await it, end it with Done() or Catch, or discard it with '_ ='.")]
    [InlineData("Later(() => Save());", "because the lambda's delegate type returns void")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("Save(); // why", "Save().Done(); // why", "_ = Save(); // why")]
    [InlineData("p?.Then(x => x);", "p?.Then(x => x).Done();", "_ = p?.Then(x => x);")]
    [InlineData("Later(() => Save());", "Later(() => Save().Done());", "Later(() => _ = Save());")]
    [InlineData("Action<object> a = _ => Save();", "Action<object> a = _ => Save().Done();")]
    [InlineData("async Task A() { Save(); }", "async Task A() { await Save(); }", "async Task A() { Save().Done(); }", "async Task A() { _ = Save(); }")]
    [InlineData("async Task A() { other?.Save(); }", "async Task A() { other?.Save().Done(); }", "async Task A() { _ = other?.Save(); }")]
    [InlineData("async Task A() { lock (p) Save(); }", "async Task A() { lock (p) Save().Done(); }", "async Task A() { lock (p) _ = Save(); }")]
    [InlineData("p.Done(_ => { Save(); });", "p.Done(_ => { return Save(); });", "p.Done(_ => { Save().Done(); });")]
    [InlineData("p.Done(_ => { Save(); Log(0); });", "p.Done(_ => { Save().Done(); Log(0); });")]
    [InlineData("p.Done(_ => { if (flag) return; Save(); });", "p.Done(_ => { if (flag) return; Save().Done(); });")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
