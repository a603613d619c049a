using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

/// <summary>The sample, used through the npm packages relay-compiler and relay-runtime.</summary>
public sealed class RelayClientTests : SampleTest, IDisposable
{
    private readonly string _directory = Directory.CreateTempSubdirectory("relay-client").FullName;

    public void Dispose() => Directory.Delete(_directory, recursive: true);

    [Fact]
    public async Task RealClient_CompiledAgainstThePrintedSchema_PagesMutatesAndRefetches()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(NodeJs.ProjectDirectory, "Sample", "client")))
        {
            File.Copy(file, Path.Combine(_directory, Path.GetFileName(file)));
        }

        await File.WriteAllTextAsync(Path.Combine(_directory, "schema.graphql"), Server.Services.GetRequiredService<ISchema>().Print());

        await NodeJs.Run(_directory, "", "node_modules/relay-compiler/cli.js");
        var steps = await NodeJs.Run(_directory, "", "Sample/run-client.js", Server.Url.ToString());

        steps.Split('\n', StringSplitOptions.RemoveEmptyEntries).ShouldBe([
            "page: X-Wing, Y-Wing",
            "page: X-Wing, Y-Wing, A-Wing, Millennium Falcon",
            "page: X-Wing, Y-Wing, A-Wing, Millennium Falcon, Home One",
            "mutated: X-Wing, Y-Wing, A-Wing, Millennium Falcon, Home One, B-Wing",
            "refetched: X-Wing, Y-Wing, A-Wing, Millennium Falcon, Home One, B-Wing",
            "keyset: A-Wing, B-Wing, Executor, Home One, Millennium Falcon, TIE Fighter, TIE Interceptor, X-Wing, Y-Wing",
        ]);
    }
}
