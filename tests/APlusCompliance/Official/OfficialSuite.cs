namespace Promises.Compliance.Official;

/// <summary>The npm package promises-aplus-tests, unmodified, against the engine.</summary>
public sealed class OfficialSuite(SuiteHost host) : IClassFixture<SuiteHost>
{
    public static TheoryData<SuiteTest> Tests()
    {
        using var suite = new SuiteHost();
        return [.. suite.Tests];
    }

    [Theory]
    [MemberData(nameof(Tests))]
    public void Clause(SuiteTest test) => host.Run(test).ShouldBeEmpty();

    [Fact]
    public void Suite_Loaded_Has872Tests() => host.Tests.Count().ShouldBe(872);
}
