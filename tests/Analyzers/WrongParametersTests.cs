using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class WrongParametersTests() : ErrorRuleTest(WrongParameters.Id)
{
    [Theory]
    [InlineData("var r = Oath.Retry([|() => Load()|], 3);")]
    [InlineData("var r = Oath.Retry([|Load|], 3);")]
    [InlineData("var r = Oath.Retry(attempts: 3, work: [|async () => await Load()|]);")]
    [InlineData("Func<Promise<int>> load = Load; var r = Oath.Retry([|load|], 3);")]
    [InlineData("var r = Oath.Timeout([|() => Load()|], time);")]
    [InlineData("var r = Oath.MapLimit(ids, 2, [|id => Find(id)|]);")]
    [InlineData("var r = Oath.MapStream(ids, 2, [|Find|]);")]
    [InlineData("var r = PromiseScope.Run([|() => Save()|]);")]
    [InlineData("var r = PromiseScope.Run(scope => scope.Start([|() => Save()|]));")]
    [InlineData("var r = p.Catch([|() => 0|]);")]
    [InlineData("var r = p.Then(x => x, [|() => 0|]);")]
    [InlineData("var r = p.Finally([|x => Log(0)|]);")]
    [InlineData("var r = Save().Then([|_ => Load()|]).Then(x => x + 1);")]
    [InlineData("var r = Promise.Join(p, q).Then([|(a, b) => a + b|]);")]
    [InlineData("var r = Oath.Sequence(() => Save(), [|x => Save()|]);")]
    [InlineData("var r = new Promise<int>([|() => 1|]);")]
    public Task Error_IsExplained(string code) => Explains(code);

    [Theory]
    [InlineData("var r = Oath.Retry(attempt => missing, 3);")]
    [InlineData("var r = Oath.Retry((attempt, token) => Load(), \"3\");")]
    [InlineData("var r = Oath.Retry(attempt => Load());")]
    [InlineData("var r = p.Then(() => missing);")]
    [InlineData("var r = p.Then(this, (self, x) => missing);")]
    [InlineData("var r = p.Then(Missing);")]
    [InlineData("var r = p.Then(x => missing).Then(y => y + 1);")]
    [InlineData("var r = Promise.Promisify((int a, int b) => missing);")]
    [InlineData("var r = ids.Select(() => 1);")]
    public Task OtherError_IsLeftToTheCompiler(string code) => LeavesToTheCompiler(code);

    [Theory]
    [InlineData("var r = Oath.Retry(() => Load(), 3);", "Retry passes the number of the attempt to this callback. Write 'attempt => ...'.")]
    [InlineData("var r = Oath.MapLimit(ids, 2, id => Find(id));", "MapLimit passes the item and a CancellationToken to this callback. Write '(item, token) => ...'.")]
    [InlineData("var r = Save().Then(x => Load());", "On a Promise with no value, Then passes nothing to this callback. Write '() => ...'.")]
    [InlineData("var r = Promise.Join(p, q).Then((a, b) => a + b);", "Then passes the values as one tuple")]
    [InlineData("var r = p.Catch(() => 0);", "Write 'error => ...'.")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("var r = Oath.Retry(() => Load(), 3);", "var r = Oath.Retry(_ => Load(), 3);")]
    [InlineData("var r = Oath.Retry(Load, 3);", "var r = Oath.Retry(_ => Load(), 3);")]
    [InlineData("var r = Oath.Timeout(async () => await Load(), time);", "var r = Oath.Timeout(async _ => await Load(), time);")]
    [InlineData("var r = Oath.MapLimit(ids, 2, id => Find(id));", "var r = Oath.MapLimit(ids, 2, (id, _) => Find(id));")]
    [InlineData("var r = Oath.MapLimit(ids, 2, Find);", "var r = Oath.MapLimit(ids, 2, (item, _) => Find(item));")]
    [InlineData("var r = Save().Then(_ => Load());", "var r = Save().Then(() => Load());")]
    [InlineData("var r = Save().Then(time => Log(time));")]
    [InlineData("var r = Oath.Retry(() => { _ = Save(); }, 3);")]
    [InlineData("var r = Oath.Retry(other.Load, 3);")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
