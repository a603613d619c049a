namespace Promises.Benchmarks.Running;

/// <summary>The command line: a few options of our own, and all the rest for BenchmarkDotNet.</summary>
internal sealed class Options
{
    public const string Usage = """
        Beside BenchmarkDotNet's options, of which --filter picks the cases and --job dry runs each once:
          --on net|mono|both  the runtimes to measure on; net by default
          --peers FOLDER      adds the contenders of FOLDER/net/Peers.dll and FOLDER/mono/Peers.dll
          --rounds N          on .NET, measures the contenders of each case in rotation N times, for a machine whose speed drifts
          --report FOLDER     writes the rows that were measured into FOLDER/performance.md, and draws its chart
        """;

    private readonly string _runtimes = "net";

    public Options(string[] commandLine)
    {
        var arguments = new Queue<string>(commandLine);
        var others = new List<string>();
        while (arguments.TryDequeue(out var argument))
        {
            string Value() => arguments.TryDequeue(out var value) ? value : throw new RunException($"{argument} needs a value.\n\n{Usage}");

            switch (argument)
            {
                case "--on": _runtimes = Value(); break;
                case "--peers": PeersFolder = Path.GetFullPath(Value()); break;
                case "--rounds": Rounds = ParseRounds(Value()); break;
                case "--report": ReportFolder = Value(); break;
                default: others.Add(argument); break;
            }
        }

        ForBenchmarkDotNet = [.. others];
        if (!OnDotNet && !OnMono)
        {
            throw new RunException($"--on takes net, mono or both, not {_runtimes}.");
        }

        if (PeersFolder is not null && !File.Exists(Peers.PathIn(PeersFolder)))
        {
            throw new RunException($"--peers needs {Peers.PathIn(PeersFolder)}.");
        }
    }

    public string[] ForBenchmarkDotNet { get; }

    public string? PeersFolder { get; }

    public string? ReportFolder { get; }

    public int Rounds { get; } = 1;

    public bool OnDotNet => _runtimes is "net" or "both";

    public bool OnMono => _runtimes is "mono" or "both";

    /// <summary>Whether one of BenchmarkDotNet's own jobs is to replace ours.</summary>
    public bool NamesAJob => ForBenchmarkDotNet.Any(argument => argument == "-j" || argument.StartsWith("--job", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether BenchmarkDotNet is only to print something, and so measures nothing.</summary>
    public bool AsksForInformation => ForBenchmarkDotNet.Any(argument => argument is "--help" or "--list" or "--info" or "--version");

    private static int ParseRounds(string text) =>
        int.TryParse(text, out var rounds) && rounds > 0 ? rounds : throw new RunException($"--rounds takes a number from 1 up, not {text}.");
}
