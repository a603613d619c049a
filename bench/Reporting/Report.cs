using System.Runtime.InteropServices;

namespace Promises.Benchmarks.Reporting;

/// <summary>Median nanoseconds, and bytes allocated, for one run or item.</summary>
internal sealed record Cost(string Contender, double Time, double Bytes);

/// <summary>The costs of one case. The first is that of its baseline.</summary>
internal sealed record Row(string Title, Cost[] Costs)
{
    public Cost? Of(string contender) => Costs.FirstOrDefault(cost => cost.Contender == contender);

    public double TimesAsFast(Cost cost) => Costs[0].Time / cost.Time;
}

/// <summary>The results of one run, as Markdown.</summary>
internal sealed record Report(Row[] OnDotNet, Row[] OnMono, Row[] Parts)
{
    public static string[] SectionNames { get; } = ["programs on .NET", "programs on Mono", "parts", "machine"];

    public static string[] ContendersOf(IEnumerable<Row> rows) => [.. rows.SelectMany(row => row.Costs).Select(cost => cost.Contender).Distinct()];

    public IEnumerable<(string Name, string Text)> Sections() => SectionNames.Zip([Programs(OnDotNet), Programs(OnMono), PartsTable(), Machine()]);

    private static string Programs(Row[] rows)
    {
        var contenders = ContendersOf(rows);
        return Table(["program", .. contenders], rows.Select(row => contenders.Select(name => Cell(row, row.Of(name))).Prepend(row.Title)));
    }

    private static string Cell(Row row, Cost? cost)
    {
        if (cost is null)
        {
            return "";
        }

        var text = cost == row.Costs[0] ? Time(cost.Time) : $"{row.TimesAsFast(cost):0.00}×";
        return $"{(cost == row.Costs.MinBy(each => each.Time) ? $"**{text}**" : text)}, {cost.Bytes:N0} B";
    }

    private static string Time(double nanoseconds) => nanoseconds switch
    {
        < 1e3 => $"{nanoseconds:0} ns",
        < 1e6 => $"{nanoseconds / 1e3:0.0} µs",
        _ => $"{nanoseconds / 1e6:0.0} ms",
    };

    private static string Table(string[] headings, IEnumerable<IEnumerable<string>> rows, int textColumns = 1) => string.Join(
        '\n',
        rows.Prepend(headings.Select((_, i) => i < textColumns ? "---" : "---:")).Prepend(headings).Select(cells => $"| {string.Join(" | ", cells)} |"));

    private static string Machine()
    {
        const string CpuInfo = "/proc/cpuinfo";
        var model = File.Exists(CpuInfo) ? File.ReadLines(CpuInfo).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal)) : null;
        var processor = model?.Split(':', 2)[1].Trim() ?? $"an {RuntimeInformation.ProcessArchitecture} processor";
        var mono = ChildProcess.Output("mono", ["--version=number"]).Trim();
        return $"Measured in one run on {processor} with {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, "
            + $"{RuntimeInformation.FrameworkDescription} and Mono {mono}.";
    }

    private string PartsTable() => Table(
        ["case", "baseline", "its ns", "its bytes", "our ns", "our bytes", "times as fast"],
        from row in Parts
        let ours = row.Of(Contender.Ours) ?? throw new RunException($"The case \"{row.Title}\" does not measure this library.")
        from other in row.Costs
        where other != ours
        select new[] { row.Title, other.Contender, $"{other.Time:0.0}", $"{other.Bytes:0}", $"{ours.Time:0.0}", $"{ours.Bytes:0}", $"{other.Time / ours.Time:0.00}" },
        textColumns: 2);
}
