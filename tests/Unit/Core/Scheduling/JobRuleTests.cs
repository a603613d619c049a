using System.Reflection;
using Promises.MonoTests;

namespace Promises.Tests;

/// <summary>Runs on .NET 10 the tests of jobs and of bound loops that tests/Mono runs on the other runtimes.</summary>
public class JobRuleTests
{
    public static TheoryData<string> Names => [.. typeof(JobTests).GetMethods(BindingFlags.Public | BindingFlags.Static).Select(test => test.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void OnAThreadOfItsOwn(string name) => Threads.Run(() =>
    {
        var test = typeof(JobTests).GetMethod(name);
        if (test.ReturnType == typeof(void))
        {
            test.CreateDelegate<Action>()();
        }
        else
        {
            PromiseLoop.Run(test.CreateDelegate<Func<Promise>>());
        }
    });
}
