using System.Text.RegularExpressions;

namespace Promises.Benchmarks.Reporting;

/// <summary>The page that takes each section of the report between <c>&lt;!-- NAME --&gt;</c> and <c>&lt;!-- end --&gt;</c>, and its chart.</summary>
internal sealed class PerformancePage
{
    private readonly string _path;

    /// <summary>Checks the page now, so that a long run is not spent in vain.</summary>
    public PerformancePage(string folder)
    {
        _path = Path.Combine(folder, "performance.md");
        var text = File.Exists(_path) ? File.ReadAllText(_path) : throw new UsageException("--report needs the folder that holds performance.md.");
        if (Report.SectionNames.FirstOrDefault(name => !Place(name).IsMatch(text)) is { } missing)
        {
            throw new RunException($"{_path} needs the markers <!-- {missing} --> and <!-- end -->.");
        }
    }

    public void Write(Report report)
    {
        var text = report.Sections().Aggregate(File.ReadAllText(_path), (page, section) => Place(section.Name).Replace(page, _ => $"\n{section.Text}\n"));
        File.WriteAllText(_path, text);
        Chart.Draw(report, Path.ChangeExtension(_path, "svg"));
    }

    private static Regex Place(string name) => new($"(?<=<!-- {Regex.Escape(name)} -->)((?!<!--).)*(?=<!-- end -->)", RegexOptions.Singleline);
}
