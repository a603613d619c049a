using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class ScopeAcrossAwaitTests() : RuleTest(ScopeAcrossAwait.Id)
{
    [Theory]
    [InlineData("async Task A() { using ([|loop.Enter()|]) await p; }")]
    [InlineData("async Task A() { using (var scope = [|loop.Enter()|]) { Log(await p); await q; } }")]
    [InlineData("async Task A() { using var scope = [|PromiseScheduler.ThreadPool.Enter()|]; if (flag) { await p; } }")]
    [InlineData("async Task A() { using (loop?[|.Enter()|]) await p; }")]
    [InlineData("async Task A() { using (flag ? [|loop.Enter()|] : null) await p; }")]
    [InlineData("async Task A() { using ([|loop.Enter()|]) await foreach (var each in Oath.InCompletionOrder(p, q)) { } }")]
    [InlineData("async Task A(IAsyncDisposable file) { using ([|loop.Enter()|]) await using (file) { } }")]
    [InlineData("async Task A() { var scope = [|loop.Enter()|]; try { await p; } finally { scope?.Dispose(); } }")]
    [InlineData("Func<Task> a = async () => { using var scope = [|loop.Enter()|]; await p; };")]
    [InlineData("IEnumerator Coroutine() { using ([|loop.Enter()|]) yield return null; }")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("async Task A() { Promise work; using (loop.Enter()) work = Save(); await work; }")]
    [InlineData("async Task A() { await p; using var scope = loop.Enter(); Save().Done(); }")]
    [InlineData("async Task A() { { using var scope = loop.Enter(); } await p; }")]
    [InlineData("async Task A() { using var scope = loop.Enter(); scope.Dispose(); await p; }")]
    [InlineData("async Task A() { var scope = loop.Enter(); scope.Dispose(); await p; }")]
    [InlineData("async Task A() { var scope = loop.Enter(); Log(scope); await p; }")]
    [InlineData("using (loop.Enter()) p.Then(async x => await q).Done();")]
    [InlineData("using var scope = loop.Enter(); async Task Local() => await p;")]
    [InlineData("IEnumerator Coroutine() { using (loop.Enter()) yield break; }")]
    [InlineData("async Task A() { using (new Elsewhere.Promise().Enter()) await p; }")]
    [InlineData("Log(loop.Enter());")]
    [InlineData("async Task A() { using (loop.BindToThread()) await p; using var bound = loop.BindToThread(); await q; }")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("async Task A() { using (loop.Enter()) await p; }", "still open at the 'await' on line 8")]
    [InlineData("IEnumerator A() { using (loop.Enter()) yield return null; }", "'yield return'")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("using var scope = new PromiseLoop().Enter(); await Task.Yield();", 1)]
    [InlineData("using var scope = new PromiseLoop().Enter(); class Later { async Task A() => await Task.Yield(); }", 0)]
    public async Task TopLevelStatements_AreOneFunction(string program, int warnings) =>
        (await Snippet.Program(program).Warnings()).Count.ShouldBe(warnings);
}
