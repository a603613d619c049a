using System.Text.RegularExpressions;

namespace Promises.Benchmarks.Reporting;

/// <summary>The page that takes each section of the report between <c>&lt;!-- NAME --&gt;</c> and <c>&lt;!-- end --&gt;</c>, and its chart.</summary>
internal sealed class PerformancePage
{
    private readonly string _path;
    private readonly Results _results;

    /// <summary>Checks the page now, so that a long run is not spent in vain.</summary>
    public PerformancePage(string folder)
    {
        _path = Path.Combine(folder, "performance.md");
        var text = File.Exists(_path) ? File.ReadAllText(_path) : throw new RunException("--report needs the folder that holds performance.md.");
        if (Report.SectionNames.FirstOrDefault(name => !Place(name).IsMatch(text)) is { } missing)
        {
            throw new RunException($"{_path} needs the markers <!-- {missing} --> and <!-- end -->.");
        }

        _results = new(Path.ChangeExtension(_path, "json"));
    }

    /// <summary>Replaces the rows that were measured, and draws the chart again.</summary>
    public void Update(Row[] measured)
    {
        if (measured.Length == 0)
        {
            return;
        }

        _results.Update(measured);
        var report = new Report(_results);
        var text = File.ReadAllText(_path);
        foreach (var section in report.Sections())
        {
            text = Place(section.Name).Replace(text, _ => $"\n{section.Text}\n");
        }

        File.WriteAllText(_path, text);
        Chart.Draw(report, Path.ChangeExtension(_path, "svg"));
    }

    private static Regex Place(string name) => new($"(?<=<!-- {Regex.Escape(name)} -->)((?!<!--).)*(?=<!-- end -->)", RegexOptions.Singleline);
}
