using System.ComponentModel;
using System.Diagnostics;

namespace Promises.Benchmarks.Running;

/// <summary>Runs another program to its end.</summary>
internal static class ChildProcess
{
    /// <returns>What it printed.</returns>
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
