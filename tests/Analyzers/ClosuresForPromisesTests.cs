using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class ClosuresForPromisesTests() : RuleTest(ClosuresForPromises.Id)
{
    [Theory]
    [InlineData("var starts = new List<Func<Promise<int>>> { Load }; Promise.All([|starts|]).Done();")]
    [InlineData("Promise.All([|new Func<Task>[] { SaveAsync }|]).Done();")]
    [InlineData("Promise.All([|new Action[0]|]).Done();")]
    [InlineData("Promise.All([|list.Select(each => (Func<Promise>)Save)|]).Done();")]
    [InlineData("Func<Promise> start = Save; Promise.All([|new object[] { p, start }|]).Done();")]
#if !CSHARP9
    [InlineData("Func<Promise> start = Save; Promise.All([|[start, start]|]).Done();")]
#endif
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("Promise.All(list).Done(); Promise.All(p, plain).Done();")]
    [InlineData("Promise.All(new object[] { p, 1, \"s\", null }).Done();")]
    [InlineData("Promise.All(new List<string>()).Done();")]
    [InlineData("Promise.All(new Func<Promise>[] { Save }.Select(start => start())).Done();")]
    [InlineData("Promise.All(new Promise<Action>[0]).Done();")]
    [InlineData("Oath.Sequence(Save, Save).Done();")]
    [InlineData("Log(new Func<Promise>[0].All(start => flag));")]
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("Promise.All(new Action[0]).Done();", "functions.Select(start => start())")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);
}
