using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;

namespace Promises.Benchmarks.Reporting;

/// <summary>Runs this program again, or its build for Mono.</summary>
internal static class ChildProcess
{
    /// <returns>What it printed.</returns>
    public static string Run(bool onMono, IEnumerable<string> arguments)
    {
        var self = typeof(ChildProcess).Assembly;
        return onMono
            ? Output("mono", [self.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "MonoRunner").Value!, .. arguments])
            : Output("dotnet", [self.Location, .. arguments]);
    }

    public static string Output(string program, string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new RunException($"`{program} {string.Join(' ', arguments)}` failed. {output}");
        }
        catch (Win32Exception error)
        {
            throw new RunException($"Could not start {program}, which must be on the PATH: {error.Message}");
        }
    }
}
