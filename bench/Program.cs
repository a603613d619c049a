// Runs the benchmarks. Arguments go to BenchmarkDotNet (such as --filter '*Chain*'), except these two:
//   --dry            runs each case once, to show that it works
//   --report FOLDER  writes the table into FOLDER/performance.md and draws FOLDER/performance.svg
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Promises.Benchmarks;

var arguments = args.ToList();
var isDry = arguments.Remove("--dry");
string? reportFolder = null;
if (arguments.IndexOf("--report") is var at and >= 0)
{
    reportFolder = arguments.ElementAtOrDefault(at + 1);
    if (!File.Exists(Path.Combine(reportFolder ?? "", Report.PageName)))
    {
        Console.Error.WriteLine($"--report needs the folder that holds {Report.PageName}.");
        return 2;
    }

    arguments.RemoveRange(at, 2);
}

if (!arguments.Contains("--filter") && !arguments.Contains("-f"))
{
    arguments.AddRange(["--filter", "*"]);
}

// Each case has a process of its own, so that none is compiled with the profile of another.
var job = isDry
    ? Job.Dry.WithToolchain(InProcessEmitToolchain.Instance)
    : Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(150)).WithWarmupCount(8).WithIterationCount(12).WithEvaluateOverhead(false);
var config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Report).Assembly).Run([.. arguments], config).ToList();
if (summaries.Count == 0 || summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)))
{
    Console.Error.WriteLine("A benchmark failed, or none was run.");
    return 1;
}

if (!isDry)
{
    var report = new Report(summaries);
    Console.WriteLine(report.Table());
    if (reportFolder is not null)
    {
        report.WriteTo(reportFolder);
    }
}

return 0;
