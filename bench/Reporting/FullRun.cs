using System.Diagnostics;
using System.Globalization;
using Promises.Benchmarks.Programs;

namespace Promises.Benchmarks.Reporting;

/// <summary>Measures every case. Each has a process of its own, so that none is compiled with the profile of another.</summary>
internal static class FullRun
{
    /// <summary>Every class in Cases/ that derives from <see cref="Case"/> and takes no arguments.</summary>
    private static readonly Case[] s_parts =
    [
        .. from type in typeof(Case).Assembly.GetTypes()
           where type.Namespace == typeof(Cases.Loading).Namespace && type.IsSubclassOf(typeof(Case)) && type.GetConstructor([]) is not null
           orderby type.MetadataToken
           select (Case)Activator.CreateInstance(type)!,
    ];

    public static Case[] AllCases { get; } = [.. FrontPage.OnDotNet, .. s_parts];

    public static void Run(Options options)
    {
        var page = options.ReportFolder is { } folder ? new PerformancePage(folder) : null;
        var watch = Stopwatch.StartNew();
        var report = new Report(Measure(FrontPage.OnDotNet, onMono: false), Measure(FrontPage.OnMono, onMono: true), Measure(s_parts, onMono: false));
        Console.WriteLine(string.Join("\n\n", report.Sections().Select(section => section.Text)));
        page?.Write(report);
        Console.WriteLine($"\nRan {AllCases.Length} cases on .NET and {FrontPage.OnMono.Length} on Mono in {watch.Elapsed.TotalSeconds:0} s.");

        Row[] Measure(Case[] cases, bool onMono) => [.. cases.Select(each => MeasureOne(each, onMono, options))];
    }

    private static Row MeasureOne(Case measured, bool onMono, Options options)
    {
        Console.Error.WriteLine($"{(onMono ? "Mono" : ".NET")}: {measured.Name}");
        List<string> arguments = [measured.Name, "--raw", "--seconds", $"{options.Seconds}"];
        arguments.AddRange(options.IsDry ? ["--dry"] : []);
        arguments.AddRange(options.PeersFolder is { } peers ? ["--peers", peers] : []);
        return new(measured.Title, [
            .. from line in ChildProcess.Run(onMono, arguments).Split('\n', StringSplitOptions.RemoveEmptyEntries)
               let fields = line.Split('\t')
               select new Cost(fields[0], double.Parse(fields[1], CultureInfo.InvariantCulture), double.Parse(fields[2], CultureInfo.InvariantCulture)),
        ]);
    }
}
