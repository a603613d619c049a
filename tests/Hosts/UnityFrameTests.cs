using System.Reflection;
using Promises.MonoTests;

namespace Promises.Hosts;

/// <summary>Runs on .NET 10 the tests that tests/Mono runs on Mono.</summary>
public class UnityFrameTests
{
    public static TheoryData<string> Names => [.. typeof(UnityTests).GetMethods(BindingFlags.Public | BindingFlags.Static).Select(test => test.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public Task UnderUnitysContext(string name) => Task.Factory
        .StartNew(typeof(UnityTests).GetMethod(name)!.CreateDelegate<Action>(), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .WaitAsync(Check.Patience);
}
