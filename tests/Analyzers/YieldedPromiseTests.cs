using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class YieldedPromiseTests() : RuleTest(YieldedPromise.Id)
{
    [Theory]
    [InlineData("IEnumerator A() { yield return [|p|]; }")]
    [InlineData("IEnumerator A() { while (flag) yield return [|Save().Then(() => Log(0))|]; }")]
    [InlineData("IEnumerator A() { yield return [|Fetch()|]; }")]
    [InlineData("IEnumerator A() { yield return [|deferred|]; }")]
    [InlineData("IEnumerator A() { yield return [|p.AsTask()|]; }")]
    [InlineData("IEnumerator<object> A() { yield return [|other?.Save()|]; }")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("IEnumerator A() { yield return Promises.Unity.UnityWaits.AsCoroutine(p); yield return null; yield return 0; yield break; }")]
    [InlineData("IEnumerator A() { yield return new YieldablePromise(); }")]
    [InlineData("IEnumerator A() { while (p.State == PromiseState.Pending) yield return p; }")]
    [InlineData("IEnumerator A() { yield return new FrameClock().NextFrame(); }")]
    [InlineData("IEnumerable<Promise> A() { yield return p; } IEnumerator<Promise> B() { yield return p; } IEnumerable C() { yield return p; }")]
    [InlineData("IEnumerator GetEnumerator() { yield return p; }")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("IEnumerator A() { yield return p; }", "Write 'yield return promise.AsCoroutine()'.")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("IEnumerator A() { yield return Save(); }", "IEnumerator A() { yield return Save().AsCoroutine(); }")]
    [InlineData("IEnumerator A() { yield return deferred; }", "IEnumerator A() { yield return deferred.Promise.AsCoroutine(); }")]
    [InlineData("IEnumerator A() { yield return p.AsTask(); }", "IEnumerator A() { yield return p.AsCoroutine(); }")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);

    [Theory]
    [InlineData("", 0)]
    [InlineData("namespace UnityEngine { class MonoBehaviour { } }", 1)]
    public async Task Iterator_IsACoroutineOnlyInUnity(string engine, int warnings) =>
        (await Snippet.Alone(engine + "class Script { IEnumerator Run(Promise p) { yield return p; } }").Warnings()).Count.ShouldBe(warnings);
}
