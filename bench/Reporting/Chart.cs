using ScottPlot;
using SkiaSharp;

namespace Promises.Benchmarks.Reporting;

/// <summary>Draws the programs that run in a loop: a panel for each runtime, and in it a bar for each contender.</summary>
internal static class Chart
{
    private const int Width = 900;
    private const int BarHeight = 14;

    private static readonly Color[] s_peerColors = [Colors.DarkOrange, Colors.Gray, Colors.SeaGreen];

    public static void Draw(Report report, string path)
    {
        (string Title, Row[] Rows)[] runtimes = [(".NET", InLoop(report.OnDotNet)), ("Mono", InLoop(report.OnMono))];
        var panels = runtimes.Where(runtime => runtime.Rows.Length > 0).ToArray();
        if (panels.Length == 0)
        {
            return;
        }

        var heights = panels.Select(panel => 130 + (BarHeight * panel.Rows.Sum(row => row.Costs.Length))).ToArray();
        using var file = File.Create(path);
        using var canvas = SKSvgCanvas.Create(new(0, 0, Width, heights.Sum()), file);
        for (var i = 0; i < panels.Length; i++)
        {
            using var plot = Panel(panels[i].Title, panels[i].Rows);
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Render(canvas, new(0, Width, heights[..(i + 1)].Sum(), heights[..i].Sum()));
        }
    }

    private static Row[] InLoop(Row[] rows) => [.. rows.Where(row => Catalog.InLoop.Contains(row.Case))];

    private static Plot Panel(string runtime, Row[] rows)
    {
        var plot = new Plot();
        var contenders = Report.ContendersOf(rows)[1..];
        var peers = contenders.Except([Contender.Ours, Contender.OursWithoutFlow]).ToList();
        Color ColorOf(string contender) => contender switch
        {
            Contender.Ours => Colors.SteelBlue,
            Contender.OursWithoutFlow => Colors.MidnightBlue,
            _ => s_peerColors[peers.IndexOf(contender) % s_peerColors.Length],
        };

        var bars = new List<Bar>();
        var middles = new List<double>();
        var position = 0.0;
        foreach (var row in rows)
        {
            middles.Add(position - (row.Costs.Length / 2.0));
            foreach (var cost in row.Costs[1..])
            {
                var ratio = row.TimesAsFast(cost);
                position--;
                bars.Add(new() { Position = position, Value = ratio, Label = $"{ratio:0.0}", FillColor = ColorOf(cost.Contender), LineWidth = 0, Size = 0.9 });
            }

            position--;
        }

        plot.Add.Bars(bars).Horizontal = true;
        plot.Add.VerticalLine(1, 1, Colors.Black, LinePattern.Dashed);
        plot.Axes.Left.SetTicks([.. middles], [.. rows.Select(row => row.Title.Replace("`", "", StringComparison.Ordinal))]);
        plot.Axes.SetLimits(0, Math.Max(1, bars.Max(bar => bar.Value)) * 1.1, position, 0);
        plot.Title($"Times as fast as Task on {runtime}");
        plot.HideGrid();
        plot.Legend.ManualItems.AddRange(contenders.Select(name => new LegendItem { LabelText = name, FillColor = ColorOf(name) }));
        plot.ShowLegend(Edge.Bottom);
        plot.Legend.Orientation = Orientation.Horizontal;
        return plot;
    }
}
