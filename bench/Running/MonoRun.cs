using System.Globalization;
using System.Reflection;
using BenchmarkDotNet.ConsoleArguments;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using Promises.Benchmarks.Reporting;

namespace Promises.Benchmarks.Running;

/// <summary>Measures on Mono with the program in Mono/. Each case has a process of its own.</summary>
internal static class MonoRun
{
    private static string ProgramPath =>
        typeof(MonoRun).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == "MonoRunner").Value!;

    /// <summary>Measures all the contenders of each case in which BenchmarkDotNet's options pick any.</summary>
    public static Row[] Measure(Options options)
    {
        var (isValid, config, _) = ConfigParser.Parse(options.ForBenchmarkDotNet, ConsoleLogger.Default);
        if (!isValid)
        {
            throw new RunException(Options.Usage);
        }

        var isDry = config.GetJobs().Any(job => job.Run.RunStrategy == RunStrategy.ColdStart);
        var version = $"Mono {ChildProcess.Output("mono", ["--version=number"]).Trim()}";
        var picked = Catalog.OnMono.Where(type => BenchmarkConverter.TypeToBenchmarks(type, config).BenchmarksCases.Length > 0);
        return [.. picked.Select(type => Row.Measured(type, Runtime.Mono, version, MeasureCase(type, isDry)))];
    }

    private static IEnumerable<Cost> MeasureCase(Type type, bool isDry)
    {
        Console.WriteLine($"// Mono: {type.Name}");
        var output = ChildProcess.Output("mono", [ProgramPath, type.FullName!, isDry ? "dry" : "timed"]);
        return
            from line in output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            let fields = line.Split('\t')
            select new Cost(fields[0], double.Parse(fields[1], CultureInfo.InvariantCulture), double.Parse(fields[2], CultureInfo.InvariantCulture));
    }
}
