namespace Promises.Benchmarks.Reporting;

/// <summary>The results as the Markdown sections of the page.</summary>
internal sealed class Report(Results results)
{
    public Row[] OnDotNet { get; } = results.RowsOf(Runtime.Net, Catalog.Programs);

    public Row[] OnMono { get; } = results.RowsOf(Runtime.Mono, Catalog.OnMono);

    public static string[] SectionNames { get; } = ["programs on .NET", "programs on Mono", "parts", "machine"];

    public static string[] ContendersOf(IEnumerable<Row> rows) =>
        [.. rows.OrderByDescending(row => row.Costs.Length).SelectMany(row => row.Costs).Select(cost => cost.Contender).Distinct()];

    public IEnumerable<(string Name, string Text)> Sections() => SectionNames.Zip([Programs(OnDotNet), Programs(OnMono), PartsTable(), Machine()]);

    public static string Programs(Row[] rows)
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

    private string Machine()
    {
        var machines = results.Rows.GroupBy(
            row => row.Machine,
            (machine, rows) => $"{machine}, {string.Join(" and ", rows.Select(row => row.RuntimeVersion).Distinct())}");
        return $"Measured on {string.Join("; and on ", machines)}.";
    }

    private string PartsTable() => Table(
        ["case", "baseline", "its ns", "its bytes", "our ns", "our bytes", "times as fast"],
        from row in results.RowsOf(Runtime.Net, Catalog.Parts)
        let ours = row.Of(Contender.Ours)!
        from other in row.Costs
        where other != ours
        select new[] { row.Title, other.Contender, $"{other.Time:0.0}", $"{other.Bytes:0}", $"{ours.Time:0.0}", $"{ours.Bytes:0}", $"{other.Time / ours.Time:0.00}" },
        textColumns: 2);
}
