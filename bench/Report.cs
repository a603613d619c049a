using System.ComponentModel;
using System.Reflection;
using System.Text.RegularExpressions;
using BenchmarkDotNet.Reports;
using ScottPlot;

namespace Promises.Benchmarks;

/// <summary>Turns the results of one run into the table and the chart of the performance page.</summary>
internal sealed partial class Report(List<Summary> summaries)
{
    public const string PageName = "performance.md";

    private readonly List<Row> _rows =
    [
        .. from summary in summaries
           from ours in summary.Reports
           where ours.BenchmarkCase.Descriptor.WorkloadMethod.Name == nameof(Chain.Ours)
           from baseline in summary.Reports
           where baseline != ours && SizeOf(baseline) == SizeOf(ours)
           orderby SizeOf(ours) > 1, ours.BenchmarkCase.Descriptor.Type.MetadataToken, SizeOf(ours)
           select new Row(NameOf(ours), baseline.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\''), Cost.Of(baseline), Cost.Of(ours)),
    ];

    public string Table()
    {
        var host = summaries[0].HostEnvironmentInfo;
        var cpu = host.Cpu.Value;
        return string.Join('\n', [
            "| case | baseline | its ns | its bytes | our ns | our bytes | times as fast |",
            "| --- | --- | ---: | ---: | ---: | ---: | ---: |",
            .. _rows.Select(row => FormattableString.Invariant(
                $"| {row.Case} | {row.Against} | {row.Theirs.Time:0.0} | {row.Theirs.Bytes:0} | {row.Ours.Time:0.0} | {row.Ours.Bytes:0} | **{row.Ratio:0.0#}** |")),
            "",
            $"Measured on {cpu.ProcessorName} with {cpu.LogicalCoreCount} cores, {host.Os.Value.Name}, {host.RuntimeVersion.Split(" (")[0]}.",
        ]);
    }

    public void WriteTo(string folder)
    {
        var page = Path.Combine(folder, PageName);
        File.WriteAllText(page, Results().Replace(File.ReadAllText(page), $"\n{Table()}\n"));

        var rows = Enumerable.Reverse(_rows).ToArray();
        using var plot = new Plot();
        var bars = plot.Add.Bars(rows.Select(row => row.Ratio).ToArray());
        bars.Horizontal = true;
        foreach (var bar in bars.Bars)
        {
            bar.Label = FormattableString.Invariant($"{bar.Value:0.0#}");
            bar.FillColor = bar.Value >= 1 ? Colors.SteelBlue : Colors.Gray;
        }

        plot.Add.VerticalLine(1, 1, Colors.Black, LinePattern.Dashed);
        plot.Axes.Left.SetTicks(Generate.Consecutive(rows.Length), [.. rows.Select(row => $"{row.Case} (vs {row.Against})")]);
        plot.Axes.SetLimits(0, rows.Max(row => row.Ratio) * 1.1, -0.7, rows.Length - 0.3);
        plot.XLabel("times as fast as the baseline");
        plot.HideGrid();
        plot.SaveSvg(Path.Combine(folder, "performance.svg"), 900, 80 + (26 * rows.Length));
    }

    private static int SizeOf(BenchmarkReport report) => (int?)report.BenchmarkCase.Parameters[nameof(ScalingCase.Size)] ?? 1;

    private static string NameOf(BenchmarkReport report)
    {
        var name = report.BenchmarkCase.Descriptor.Type.GetCustomAttribute<DescriptionAttribute>()!.Description;
        return SizeOf(report) == 1 ? name : FormattableString.Invariant($"{name}, {SizeOf(report):N0}");
    }

    [GeneratedRegex("(?<=<!-- results -->).*(?=<!-- end of results -->)", RegexOptions.Singleline)]
    private static partial Regex Results();

    private sealed record Row(string Case, string Against, Cost Theirs, Cost Ours)
    {
        public double Ratio => Theirs.Time / Ours.Time;
    }

    /// <summary>Median nanoseconds, and bytes allocated, for one link or item.</summary>
    private sealed record Cost(double Time, double Bytes)
    {
        public static Cost Of(BenchmarkReport report) => new(
            report.ResultStatistics!.Median / SizeOf(report),
            (double)report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)! / SizeOf(report));
    }
}
