using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class DroppedTaskTests() : RuleTest(DroppedTask.Id)
{
    [Theory]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => { onCancel([|() => SaveAsync()|]); onCancel(() => Log(0)); });")]
    [InlineData("_ = new CancellablePromise<int>((resolve, reject, stop) => { stop(() => { }); stop([|() => other?.LoadAsync()|]); });")]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => { onCancel([|() => new ValueTask()|]); onCancel(() => { }); });")]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => { onCancel([|async () => await Save()|]); onCancel(() => { }); });")]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => { Later(() => onCancel([|() => SaveAsync()|])); onCancel(() => { }); });")]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => { onCancel([|() => SaveAsync()|]); onCancel([|async () => await Save()|]); });")]
    [InlineData("var options = new RetryOptions { OnRetry = [|(attempt, reason, wait) => SaveAsync()|] };")]
    [InlineData("p.Then((Action<int>)([|x => SaveAsync()|])).Done();")]
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => onCancel(() => SaveAsync()));")]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => { onCancel(async () => await SaveAsync()); onCancel(async () => Log(0)); });")]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => { onCancel(() => Log(0)); onCancel(() => list.Count()); });")]
    [InlineData("_ = new CancellablePromise((resolve, reject, onCancel) => { onCancel(() => { _ = SaveAsync(); }); onCancel(() => { }); });")]
    [InlineData("_ = new Promise<int>((resolve, reject) => { Task.Run(() => resolve(1)); });")]
    [InlineData("p.Then(x => SaveAsync()).Then(async () => await Save()).Done();")]
    [InlineData("Later(() => SaveAsync());")]
    [InlineData("Action<int, int, Action<Action>> alike = (a, b, onCancel) => onCancel(() => SaveAsync());")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("_ = new CancellablePromise((a, b, onCancel) => { onCancel(() => SaveAsync()); onCancel(() => { }); });", "Make every onCancel callback")]
    [InlineData("p.Done((Action<int>)(x => SaveAsync()));", "Handle the failure yourself")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);
}
