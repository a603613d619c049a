using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class NeverStartedTests() : RuleTest(NeverStarted.Id)
{
    [Theory]
    [InlineData("plain.Then(() => [|Fade()|]).Done();")]
    [InlineData("plain.Then([|Fade|]).Then(() => Log(0)).Done();")]
    [InlineData("IEnumerator<float> Timed() { yield return 1; } plain.Done(() => [|Timed()|]);")]
    [InlineData("IEnumerator Ask(Action done) { yield break; } new Promise((resolve, reject) => [|Ask(resolve)|]).Done();")]
    [InlineData("plain.Then(() => [|new UnityEngine.WaitForSeconds(1)|]).Done();")]
    [InlineData("plain.Then(() => [|Oath.MapStream(ids, 2, (id, token) => Find(id))|]).Done();")]
    [InlineData("Func<Promise> save = Save; plain.Then(() => [|save|]).Done();")]
    [InlineData("plain.Then(() => [|new Func<Promise>[] { Save }|]).Done();")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("plain.Then(() => StartCoroutine(Fade())).Done();")]
    [InlineData("plain.Then(() => Fade()).Then(routine => StartCoroutine(routine)).Done();")]
    [InlineData("plain.Then(Fade).Then(StartCoroutine).Done();")]
    [InlineData("IEnumerator kept; plain.Then(() => kept = Fade()).Done();")]
    [InlineData("plain.Then(() => new YieldablePromise()).Done();")]
    [InlineData("var routines = new Stack<IEnumerator>(); plain.Finally(() => routines.Pop()).Done();")]
    [InlineData("Action Subscribe() => null; plain.Then(() => Subscribe()).Done();")]
    [InlineData("async Task A() { await foreach (var x in await plain.Then(() => Oath.InCompletionOrder(p, q))) { } }")]
    [InlineData("Func<Task> Subscribe() => null; plain.Then(() => Subscribe()).Done();")]
    [InlineData("IEnumerator Run(IEnumerator routine) => routine; plain.Then(() => Run(Fade())).Done();")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("plain.Done(() => Fade());", "This IEnumerator is taken for a plain value, so nothing runs it or waits for it. Return 'coroutine.ToPromise()'")]
    [InlineData("plain.Done(() => new UnityEngine.WaitForSeconds(1));", "Oath.Delay(time, clock)")]
    [InlineData("plain.Done(() => Oath.InCompletionOrder(p, q));", "'await foreach'")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("plain.Then(() => Fade()).Done();", "plain.Then(() => Fade().ToPromise()).Done();")]
    [InlineData("plain.Then(Fade).Done();")]
    [InlineData("plain.Done(() => Oath.InCompletionOrder(p, q));")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
