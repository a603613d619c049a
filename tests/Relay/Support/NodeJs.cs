using System.Diagnostics;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Promises.Relay.Tests;

/// <summary>Runs scripts with the npm packages that the build restored.</summary>
internal static class NodeJs
{
    public static string ProjectDirectory { get; } =
        typeof(NodeJs).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(data => data.Key == nameof(ProjectDirectory)).Value;

    /// <summary>Calls a function of graphql-relay once for each list of arguments. One that throws gives <c>{ error }</c>.</summary>
    public static async Task<JsonArray> CallReference(string function, IEnumerable<object[]> calls) =>
        JsonNode.Parse(await Run(ProjectDirectory, JsonSerializer.Serialize(calls, JsonSerializerOptions.Web), "Support/reference.js", function)).AsArray();

    public static async Task<string> Run(string directory, string input, string script, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("node", [Path.Combine(ProjectDirectory, script), .. arguments])
        {
            WorkingDirectory = directory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        });
        try
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await process.WaitForExitAsync().OrHang();
            return process.ExitCode == 0 ? await output : throw new InvalidOperationException($"{script} failed:\n{await errors}\n{await output}");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
