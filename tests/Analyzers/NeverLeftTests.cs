using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class NeverLeftTests() : RuleTest(NeverLeft.Id)
{
    [Theory]
    [InlineData("[|loop.Enter()|];")]
    [InlineData("[|PromiseScheduler.ThreadPool.Enter()|];")]
    [InlineData("loop?[|.Enter()|];")]
    [InlineData("void Awake() => [|loop.Enter()|];")]
    [InlineData("Later(() => [|loop.Enter()|]);")]
    [InlineData("var entered = [|loop.Enter()|]; Save().Done();")]
    [InlineData("plain.Then(() => [|loop.Enter()|]).Then(() => Log(0)).Done();")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("using (loop.Enter()) { } using var a = loop.Enter(); using (var b = loop.Enter()) { }")]
    [InlineData("var entered = loop.Enter(); entered.Dispose();")]
    [InlineData("var entered = loop.Enter(); Later(() => entered.Dispose());")]
    [InlineData("loop.Enter().Dispose();")]
    [InlineData("IDisposable kept; kept = loop.Enter();")]
    [InlineData("IDisposable A() => loop.Enter();")]
    [InlineData("_ = loop.Enter();")]
    [InlineData("Throws(() => loop.Enter());")]
    [InlineData("new Elsewhere.Promise().Enter();")]
    [InlineData("loop.BindToThread(); var bound = loop.BindToThread(); void Awake() => loop.BindToThread();")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("loop.Enter();", "Write 'using (scheduler.Enter())', or call a loop's BindToThread()")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("PromiseScheduler.ThreadPool.Enter(); Log(0);", "using var entered = PromiseScheduler.ThreadPool.Enter(); Log(0);")]
    [InlineData("async Task A() { PromiseScheduler.ThreadPool.Enter(); await p; }")]
    [InlineData("if (flag) PromiseScheduler.ThreadPool.Enter();")]
    [InlineData("loop.Enter();", "using var entered = loop.Enter();", "loop.BindToThread();")]
    [InlineData("Later(() => loop.Enter());")]
    [InlineData("async Task A() { loop.Enter(); await p; }", "async Task A() { loop.BindToThread(); await p; }")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
