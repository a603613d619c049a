// Runs the cases of Catalog.cs under BenchmarkDotNet and on Mono, and writes what they measure into docs/performance.md.
using System.Globalization;
using Promises.Benchmarks;
using Promises.Benchmarks.Reporting;
using Promises.Benchmarks.Running;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
try
{
    Run(new(args));
    return 0;
}
catch (RunException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

static void Run(Options options)
{
    if (options.AsksForInformation)
    {
        DotNetRun.Measure(options);
        Console.WriteLine(Options.Usage);
        return;
    }

    Environment.SetEnvironmentVariable(Peers.FolderVariable, options.PeersFolder);
    var page = options.ReportFolder is { } folder ? new PerformancePage(folder) : null;

    // The page is written after each runtime, so that a failure on the second does not lose the first.
    var summaries = options.OnDotNet ? DotNetRun.Measure(options) : [];
    var onDotNet = DotNetRun.RowsOf(summaries);
    page?.Update(onDotNet);

    var onMono = options.OnMono ? MonoRun.Measure(options) : [];
    page?.Update(onMono);
    if (onMono.Length > 0)
    {
        Console.WriteLine($"\n{Report.Programs(onMono)}");
    }

    if (summaries.Any(DotNetRun.HasFailed))
    {
        throw new RunException("A benchmark failed. BenchmarkDotNet's log above says why.");
    }

    if (summaries.Length == 0 && onMono.Length == 0)
    {
        throw new RunException("Nothing was measured. --list flat gives the names that --filter matches.");
    }

    Console.WriteLine($"\nCases measured beside their baselines: {onDotNet.Length} on .NET and {onMono.Length} on Mono.");
}
