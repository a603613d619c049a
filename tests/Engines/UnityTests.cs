namespace Promises.EngineTests;

/// <summary>Runs on .NET 10 the tests that .ci/unity runs on Mono.</summary>
public class UnityTests
{
    public static TheoryData<string> Names => [.. UnitySuite.Tests.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void InTheEditor(string name) => UnitySuite.Run(name);
}
