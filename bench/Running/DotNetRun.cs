using System.Runtime.InteropServices;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;
using Promises.Benchmarks.Reporting;

namespace Promises.Benchmarks.Running;

/// <summary>Measures on .NET with BenchmarkDotNet, and turns its summaries into rows of the page.</summary>
internal static class DotNetRun
{
    // Short enough to measure some eighty benchmarks in a few minutes. The pilot stage and the warm-up together last over a second,
    // which is several times what the JIT needs to profile the code and compile it again.
    private static Job ShortJob => Job.Default
        .WithIterationTime(TimeInterval.FromMilliseconds(100))
        .WithMinInvokeCount(1)
        .WithWarmupCount(6)
        .WithIterationCount(6);

    public static Summary[] Measure(Options options)
    {
        // The ordinary build has applied the analyzers already, and they would take most of the time of BenchmarkDotNet's own.
        var config = DefaultConfig.Instance
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddColumn(StatisticColumn.Min)
            .AddFilter(new SimpleFilter(benchmark => !Peers.IsMissing(benchmark.Descriptor.Type, benchmark.Descriptor.WorkloadMethod)))
            .AddJob(new Job().WithMsBuildArguments("-p:RunAnalyzers=false", "-p:SkipMono=true").AsMutator())
            .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"))
            .WithBuildTimeout(TimeSpan.FromMinutes(15));
        if (!options.NamesAJob)
        {
            // BenchmarkDotNet runs a case job by job, so the contenders take turns.
            config.AddJob([.. Enumerable.Range(1, options.Rounds).Select(static round => ShortJob.WithId($"Round{round}"))]);
        }

        return [.. BenchmarkSwitcher.FromTypes(Catalog.All).Run(options.ForBenchmarkDotNet, config)];
    }

    public static bool HasFailed(Summary summary) => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !HasResult(report));

    /// <summary>Gives a row for each case of which both the baseline and this library were measured.</summary>
    public static Row[] RowsOf(Summary[] summaries)
    {
        var version = RuntimeInformation.FrameworkDescription;
        return
        [
            .. from report in summaries.SelectMany(summary => summary.Reports)
               where HasResult(report)
               let benchmark = report.BenchmarkCase.Descriptor
               orderby benchmark.Baseline descending, benchmark.WorkloadMethod.Name
               group report by benchmark.Type into reports
               where reports.First().BenchmarkCase.Descriptor.Baseline
               let contenders = reports.GroupBy(report => Peers.ContenderOf(report.BenchmarkCase.Descriptor.WorkloadMethod))
               select Row.Measured(reports.Key, Runtime.Net, version, contenders.Select(CostOf)) into row
               where row.Of(Contender.Ours) is not null
               select row,
        ];
    }

    private static bool HasResult(BenchmarkReport report) => report.Success && report.ResultStatistics is not null;

    // Whatever else the machine does can only add to a time, so the fastest iteration is the least disturbed.
    private static Cost CostOf(IGrouping<string, BenchmarkReport> rounds) => new(
        rounds.Key,
        rounds.Min(static report => report.ResultStatistics!.Min),
        rounds.Min(static report => report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0));
}
